import { Collection, composite, forAll, MissingMemberError, multicast } from 'forall-decorators';
import { caught, hub, returning } from '../support/helpers';

describe('missing', () => {
  const lacking = [{}, { run: 3 }, null, undefined, false];

  test.each(lacking)('%p fails, under the errors policy', (target) => {
    const owner = hub([target, returning()], { errors: 'collect' });
    for (let i = 0; i < 2; i++)
      expect(caught(() => owner.run()).errors).toEqual([expect.any(MissingMemberError)]);
  });

  test("'skip' leaves them out, and a value stands in", () => {
    const run = (missing) => hub([...lacking, returning(1)], { result: 'all', missing }).run();
    expect(run('skip')).toStrictEqual([1]);
    expect(run({ value: 0 })).toEqual([0, 0, 0, 0, 0, 1]);
  });

  test('false has no members, not even toString', () => {
    expect(hub([false, 1], { to: 'toString', result: 'all', missing: 'skip' }).run()).toEqual(['1']);
  });
});

test("'optional' skips a call or a read as 'skip' does, and makes a write", () => {
  const targets = [{}, null, { run: () => 1 }, { run: 'not callable' }];
  const owner = hub(targets, { missing: 'optional', result: 'keyed' });
  expect([owner.run(), owner.run()]).toEqual([new Map([[2, 1]]), new Map([[2, 1]])]);

  const items = [{ level: 1 }, {}];
  multicast(items, { missing: 'optional' }).level = 2;
  expect(items).toEqual([{ level: 2 }, { level: 2 }]);
});

test("a property that only a proxy's get trap gives is not missing", () => {
  class Group {
    parts = [new Proxy({}, { get: () => 1 })];
    @forAll('parts') get level() {
      return [];
    }
  }
  expect(new Group().level).toEqual([1]);
});

test('a write to an absent target says that it has no property', () => {
  class Group {
    parts = [null];
    @forAll('parts') set level(value) {}
  }
  expect(() => (new Group().level = 1)).toThrow('has no property "level"');
});

describe('a missing name with a dot', () => {
  const clients = [{ chat: { create: () => 'answer' } }];

  test('is told that "to" is one name, and not to skip', () => {
    const owner = hub(clients, { to: 'chat.create' });
    for (let i = 0; i < 2; i++) {
      expect(caught(() => owner.run()).message).toBe(
        'Hub.run: target 0 (Object) has no method "chat.create". "to" is one name, not a path: reach a nested member with "invoke".',
      );
    }
  });

  test('is told to go step by step where there is no "to"', () => {
    expect(() => Collection.from(clients).using({ missing: 'throw' }).call('chat.create')).toThrow(
      /That is one name, not a path: read one member at a time/,
    );
  });

  test('is called if a target does have it', () => {
    expect(hub([{ 'chat.create': () => 1 }], { to: 'chat.create', result: 'all' }).run()).toEqual([1]);
  });
});

test.each([
  ['optional', [{ level: 2 }, { level: 2 }]],
  ['skip', [{ level: 2 }, {}]],
])('a write under %p gives %j', (missing, expected) => {
  @composite('sinks', { missing, properties: ['level'] })
  class Logs {
    sinks;
    @forAll('sinks', { to: 'level' }) set plain(level) {}
    @forAll('sinks', { to: 'level', quorum: 1 }) set voted(level) {}
  }
  const writes = ['level', 'plain', 'voted'].map(
    (name) => (sinks) => (Object.assign(new Logs(), { sinks })[name] = 2),
  );
  for (const write of [...writes, ...writes, (sinks) => (multicast(sinks, { missing }).level = 2)]) {
    const sinks = [{ level: 1 }, {}];
    write([...sinks, null]);
    expect(sinks).toStrictEqual(expected);
  }
});

import { hub, returning, running, throwing, usageError } from '../support/helpers';

const boom = new Error('boom');

describe('where, args, reverse and to', () => {
  test('where chooses by target, arguments and key, and keys stay as they were', () => {
    const targets = ['a', 'b', 'c'].map((name) => ({ name, run: () => name }));
    const where = ({ name }, [unwanted], key) => name !== unwanted && key !== 0;
    expect(hub(targets, { where, result: 'keyed' }).run('b')).toEqual(new Map([[2, 'c']]));
  });

  test("under 'skip' no callback sees an absent target", () => {
    const options = { missing: 'skip', where: (t) => t.run, args: (_, t) => [t.run], result: 'all' };
    expect(hub([null, returning(1)], options).run()).toEqual([1]);
  });

  test('args are all made first, each from its own copy of the list', () => {
    const log = [];
    const targets = [running((...args) => log.push(args)), running((...args) => log.push(args))];
    hub(targets, { args: (args, _, key) => (log.push('made'), args.push(key), args) }).run('x');
    expect(log).toEqual(['made', 'made', ['x', 0], ['x', 1]]);
  });

  test('reverse calls the last target first, and leaves the collection alone', () => {
    const owner = hub(Object.freeze([returning('a'), returning('b')]), { reverse: true, result: 'keyed' });
    expect([...owner.run()]).toEqual([
      [1, 'b'],
      [0, 'a'],
    ]);
  });

  test("to names the targets' member", () => {
    expect(hub([{ go: () => 1 }], { to: 'go', result: 'all' }).run()).toEqual([1]);
  });

  test('callbacks get the owner as this', () => {
    const options = {
      where: jest.fn(() => true),
      args: jest.fn(() => []),
      errors: jest.fn(),
      result: jest.fn(),
    };
    const owner = hub([throwing(boom)], options);
    owner.run();
    for (const callback of Object.values(options)) expect(callback.mock.contexts[0]).toBe(owner);
  });

  test('a bad callback fails the dispatch before any target is called', () => {
    const a = returning();
    expect(() => hub([a], { args: () => 'x' }).run()).toThrow(usageError(/"args" returned a string/));
    expect(() => hub([a], { where: async () => false }).run()).toThrow(
      usageError(/"where" returned a promise/),
    );
    expect(() => hub([a], { where: throwing(boom).run, errors: () => {} }).run()).toThrow(boom);
    expect(a.run).not.toHaveBeenCalled();
  });
});

test('a cloned record stays whole when another target deletes a field', () => {
  const b = returning();
  hub([running((record) => delete record.user), b], { args: ([record]) => [{ ...record }] }).run({ user: 7 });
  expect(b.run).toHaveBeenCalledWith({ user: 7 });
});

test('every target reads the whole of a body that can be read once', async () => {
  const readers = [running((response) => response.text()), running((response) => response.text())];
  const owner = hub(readers, { args: ([response]) => [response.clone()], result: 'all' });
  await expect(owner.run(new Response('body'))).resolves.toEqual(['body', 'body']);
});

test('a callback argument runs once for each target', () => {
  const callback = jest.fn();
  hub([running((work) => work()), running((work) => work())]).run(callback);
  expect(callback).toHaveBeenCalledTimes(2);
});

test("under reverse, an absent target fails unless missing is 'skip'", () => {
  expect(() => hub([returning(), null], { reverse: true }).run()).toThrow(/target 1 \(null\) has no method/);
});

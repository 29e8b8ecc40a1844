/** Mirrors beside the class's other members and options: passing one back, turns, and failures. */
import {
  composite,
  FanOutError,
  forAll,
  forwarded,
  MissingMemberError,
  multimethod,
} from 'forall-decorators';
import { caught, hanging, hub, returning, usageError } from '../support/helpers';
import { Doc, docs, linesIn, standIn } from '../support/stand-ins';

const fontsTaken = (targets) => targets.map(({ taken }) => taken?.[0].of);

describe('each form of member', () => {
  class Base {
    targets = docs();
    @forAll('targets') take(value) {
      return forwarded(value);
    }
  }
  class Stubs extends Base {
    @forAll('targets', { result: 'mirror' }) font() {}
    @forAll('targets', { result: 'mirror' }) get settings() {
      return forwarded();
    }
    @forAll('targets', { to: 'chosen' }) set choice(value) {}
  }
  class Field extends Base {
    @multimethod('targets', { result: 'mirror' }) accessor font;
  }
  @composite('targets', { methods: Doc, properties: ['settings'], result: 'mirror' })
  class Whole extends Base {}

  test.each([Stubs, Field, Whole])('%p gives mirrors, which even an inherited member splits', (Class) => {
    for (let i = 0; i < 3; i++) {
      const owner = new Class();
      owner.take(owner.font());
      expect(fontsTaken(owner.targets)).toEqual(['a', 'b']);
    }
  });

  test('a getter and a name in properties give one, and a setter splits one', () => {
    for (const owner of [new Stubs(), new Whole()]) {
      owner.settings.margins.left = 2;
      expect(owner.targets[1].settings.margins.left).toBe(2);
    }
    const [stubs, whole] = [new Stubs(), new Whole()];
    stubs.choice = stubs.font();
    whole.settings = whole.font();
    expect([stubs.targets[1].chosen.of, whole.targets[1].settings.of]).toEqual(['b', 'b']);
  });

  test("a base class's own instances take no turns", () => {
    const base = new Base();
    base.targets[0].take = (value) => value === 'outer' && base.take('inner');
    base.targets[1].take = jest.fn();
    base.take('outer');
    expect(base.targets[1].take.mock.calls).toEqual([['inner'], ['outer']]);
  });
});

describe('a name that @composite does not list', () => {
  test('is read as a mirror if a target has it as a value, and is not written', () => {
    const targets = docs();
    const tee = standIn(targets, { methods: ['font'] });
    tee.settings.margins.left = 2;
    expect([targets[1].settings.margins.left, tee.name, tee.addPage, tee.nothing]).toEqual([
      2,
      'a',
      undefined,
      undefined,
    ]);
    expect(() => (tee.name = 'c')).toThrow(
      usageError(/^Tee\.name: .*stay on the owner\. List it in the option "properties"/),
    );
    tee.own = 1;
    expect([tee.own, targets[0].own]).toEqual([1, undefined]);

    standIn(targets, { properties: ['name'] }).name = 'c';
    expect(targets[1].name).toBe('c');
  });
});

describe('a mirror that is passed back', () => {
  test('is split in an argument, an array and a record, which is copied without running a getter', () => {
    const targets = docs();
    const tee = standIn(targets);
    const [font, read, plain] = [tee.font(), jest.fn(), { size: 1 }];
    const record = Object.defineProperty({ font }, 'lazy', { get: read, enumerable: true });
    tee.take(font, [1, font], record, plain, tee);
    const [own, list, copy, same, self] = targets[1].taken;
    expect([own.of, list[1] === own, copy.font === own, same === plain, self === targets[1]]).toEqual([
      'b',
      true,
      true,
      true,
      true,
    ]);
    expect([record.font === font, read.mock.calls]).toEqual([true, []]);
  });

  test('is matched by target after they are reordered, or one has left', () => {
    const targets = docs('a', 'b', 'c');
    const tee = standIn(targets);
    const [font, page] = [tee.font(), tee.addPage()];
    targets.reverse().pop();
    tee.take(font);
    page.write(tee.font().metrics.of && font);
    expect(fontsTaken(targets)).toEqual(['c', 'b']);
    expect(linesIn(targets).map(([[{ of }]]) => of)).toEqual(['c', 'b']);
  });

  test("fails a target that has no object in it, and never gives it another's", () => {
    const targets = docs();
    const tee = standIn(targets, { errors: 'collect' });
    const font = tee.font();
    targets.unshift(new Doc('late'));
    expect(caught(() => tee.take(font)).failures).toMatchObject([
      { key: 0, error: usageError(/Tee\.font: target 0 has no object.*Make the object anew/) },
    ]);
    expect(fontsTaken(targets)).toEqual([undefined, 'a', 'b']);
    tee.take(tee.font());
    expect(fontsTaken(targets)).toEqual(['late', 'a', 'b']);
  });

  test("stays as it is if it is an unrelated owner's, and is split if that has the same targets", () => {
    const [targets, foreign] = [docs(), standIn(docs('x', 'y')).font()];
    standIn(targets).take(foreign);
    expect(targets[1].taken[0] === foreign).toBe(true);
    standIn(targets).take(standIn(targets).font());
    expect(fontsTaken(targets)).toEqual(['a', 'b']);
  });

  test('is split level by level through nested stand-ins', () => {
    const targets = docs('a', 'b', 'c');
    const tee = standIn([standIn(targets.slice(0, 2)), targets[2]]);
    tee.addPage().write(tee.font());
    expect(linesIn(targets).map(([[{ of }]]) => of)).toEqual(['a', 'b', 'c']);
  });
});

describe("during one target's call", () => {
  test('a mirror that is hidden deeper acts for that target alone', () => {
    const targets = docs();
    const tee = standIn(targets);
    const [page, hidden] = [tee.addPage(), { deep: { font: tee.font() } }];
    page.run(() => {
      page.title = hidden.deep.font.of;
      page.write(hidden.deep.font, { ...hidden.deep.font }.of);
    });
    expect(
      targets.map(({ pages: [{ title, lines }] }) => [title, lines.length, lines[0][0].of, lines[0][1]]),
    ).toEqual([
      ['a', 1, 'a', 'a'],
      ['b', 1, 'b', 'b'],
    ]);
  });

  test.each([{}, { reverse: true }, { async: true, concurrency: 1 }])(
    'so does the owner, under %p',
    async (options) => {
      const targets = docs();
      const tee = standIn(targets, options);
      await tee.onPage((page) => page.title === 'one' && tee.addPage('two'));
      (await tee.addPage('one')).write('x');
      expect(linesIn(targets)).toEqual(Array(2).fill([['x'], []]));
    },
  );

  test('a member with a quorum is content with that target, and the turn ends with a throw', () => {
    class Votes {
      targets = docs();
      @forAll('targets', { result: 'mirror' }) addPage() {}
      @forAll('targets', { to: 'font', quorum: 2, result: 'keyed' }) fonts() {}
    }
    const [votes, seen] = [new Votes(), []];
    const page = votes.addPage();
    page.run(() => void seen.push([...votes.fonts().keys()]));
    expect(() => page.run(() => JSON.parse('{'))).toThrow(SyntaxError);
    expect([...seen, [...votes.fonts().keys()]]).toEqual([[0], [1], [0, 1]]);
  });

  test('a stand-in that contains itself is noticed', () => {
    const tee = standIn([], { methods: ['run'] });
    tee.targets.push(tee);
    expect(() => tee.run()).toThrow(usageError(/contains itself/));
  });
});

describe('a failure inside a mirror', () => {
  const failIn =
    (...names) =>
    (page) => {
      if (names.includes(page.doc.name)) throw new Error(`no ${page.doc.name}`);
      return page.write('ran').lines;
    };
  const named = (options?) => {
    const [a, b, c] = docs('a', 'b', 'c');
    return [standIn({ a, b, c }, options), [a, b, c]];
  };

  test('stops the call and is thrown unchanged, by default', () => {
    const [tee, targets] = named();
    expect(() => tee.addPage().run(failIn('b'))).toThrow(/^no b$/);
    expect(linesIn(targets)).toEqual([[['ran']], [[]], [[]]]);
  });

  test("names the member, the method and the key, under 'collect' and if several reject", async () => {
    const message = /^Tee\.addPage, then run: 2 targets failed: target "a" \(Page\): Error: no a; target "c"/;
    const error = caught(() => named({ errors: 'collect' })[0].addPage().run(failIn('a', 'c')));
    expect([error instanceof FanOutError, error.message]).toEqual([true, expect.stringMatching(message)]);
    await expect(
      named()[0]
        .addPage()
        .run(async (page) => failIn('a', 'c')(page)),
    ).rejects.toThrow(message);
  });

  test('goes to the handler with the owner as this, and leaves that target out of the answer', () => {
    const errors = jest.fn();
    const [tee, targets] = named({ errors });
    tee.addPage().run(failIn('a')).push('more');
    expect([errors.mock.contexts[0] === tee, errors.mock.calls]).toMatchObject([
      true,
      [[{ key: 'a', member: 'run' }]],
    ]);
    expect(errors.mock.calls[0][0].target).toBe(targets[0].pages[0]);
    expect(linesIn(targets)).toEqual([[[]], [['ran', 'more']], [['ran', 'more']]]);
  });

  test('says which target lacks its object or the method, unless missing leaves it out', () => {
    const found = { mark: jest.fn(), size: 1 };
    const answer = (options, ...answers) => standIn(answers.map(returning), options).run();
    const error = caught(() => answer({}, found, undefined).mark());
    expect(error).toBeInstanceOf(MissingMemberError);
    expect(error.message).toMatch(/^Tee\.run, then mark: target 1 gave undefined .*missing: 'optional'/);
    expect(() => answer({}, {}, found).mark()).toThrow(
      'Tee.run, then mark: target 0 (Object) has no method "mark"',
    );

    found.mark.mockClear();
    const lacking = {};
    const lenient = (missing) => answer({ missing }, lacking, undefined, found);
    lenient('optional').mark();
    expect([
      found.mark.mock.calls,
      lenient('skip').size,
      lenient({ value: 0 }).size,
      lenient('skip').none,
    ]).toEqual([[[]], 1, 0, undefined]);
    lenient('skip').size = 2;
    lenient('optional').color = 'red';
    expect([lacking, found.size]).toEqual([{ color: 'red' }, 2]);
  });
});

describe("beside the member's other options", () => {
  test.each([
    { async: true },
    { concurrency: 1 },
    { timeout: 1000 },
    { timeout: { each: () => 1000 } },
    { signal: () => new AbortController().signal },
    { cancel: { arg: 2 } },
    { errors: 'fail-fast' },
    { missing: 'skip' },
    { where: () => true },
    { args: (args) => args },
    { invoke: (target, args, _key, name) => target[name](...args) },
    { until: () => false },
    { reverse: true },
  ])('%p it is made and split', async (options) => {
    const targets = docs();
    const tee = standIn(targets, options);
    const [page, font] = [await tee.addPageLater(), await tee.font()];
    await tee.take(font);
    // None of these options goes on to the mirror.
    expect(page.write(font)).toBe(page);
    expect([fontsTaken(targets), linesIn(targets).map(([lines]) => lines.map(({ of }) => of))]).toEqual([
      ['a', 'b'],
      [['a'], ['b']],
    ]);
  });

  test("under async: 'never' a promise is the answer, and can still be awaited", async () => {
    const targets = docs();
    (await standIn(targets, { async: 'never' }).addPageLater()).write('x');
    expect(linesIn(targets)).toEqual(Array(2).fill([['x']]));
  });

  test('a timeout holds for the member, and a quorum is refused', async () => {
    await expect(hub([hanging()], { result: 'mirror', timeout: 1 }).run()).rejects.toThrow('timed out');
    const refused = usageError(/"quorum" cannot be combined with result: 'mirror'/);
    expect(() => hub([], { result: 'mirror', quorum: 1 })).toThrow(refused);
    expect(() => hub([], { result: 'mirror' }, { quorum: 1 }).run()).toThrow(refused);
  });

  test('an unbound call is named', () => {
    const { run } = hub([], { result: 'mirror' });
    expect(() => run()).toThrow(usageError(/unbound/));
  });
});

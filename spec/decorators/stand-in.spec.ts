/** A class that stands in for its targets, under `result: 'primary'`. hosts/chains.spec.ts tries real libraries. */
import { composite, forAll, multimethod } from 'forall-decorators';

class Pen {
  moves = 0;
  other: Pen | undefined;
  move() {
    this.moves++;
    return this;
  }
  async lift() {
    return this;
  }
  drop() {
    return Promise.resolve(this);
  }
  neighbour() {
    return this.other;
  }
}

const pens = (count = 2) => Array.from({ length: count }, () => new Pen());

function standIn(targets, options?) {
  @composite('targets', { methods: Pen, result: 'primary', ...options })
  class Tee {
    targets = targets;
  }
  return new Tee();
}

/** The first call of a kind is the engine's, and the second takes a fast path if there is one. */
const twice = (call) => [call(), call()];
const expectEach = (results, expected) => results.forEach((result) => expect(result).toBe(expected));

describe.each([
  ['names', ['move', 'lift', 'drop']],
  ['a class', Pen],
  ["'*'", '*'],
])('with methods from %s', (_, methods) => {
  test.each([1, 2, 20])('a chain reaches each of %p targets', (count) => {
    const tee = standIn(pens(count), { methods });
    expect(tee.move().move().move()).toBe(tee);
    expect(tee.targets.map(({ moves }) => moves)).toEqual(Array(count).fill(3));
  });

  test.each([
    {},
    { async: true },
    { concurrency: 1 },
    { async: true, errors: 'collect' },
    { timeout: 60_000 },
  ])('a promise of the target becomes one of the owner, under %p', async (options) => {
    const tee = standIn(pens(), { methods, ...options });
    expectEach(await Promise.all([...twice(() => tee.lift()), ...twice(() => tee.drop())]), tee);
  });
});

test.each([
  ['reverse', { reverse: true }, () => ({ move: () => 'first' })],
  ['where', { where: (_target, _args, key) => key > 0 }, () => ({ move: () => 'first' })],
  ['missing', { missing: 'skip' }, () => ({})],
  ['a handler', { errors() {} }, () => ({ move: () => JSON.parse('{') })],
])('it is the target whose answer is given that counts, under %s', (_, options, first) => {
  const tee = standIn([first(), new Pen()], options);
  expectEach(
    twice(() => tee.move()),
    tee,
  );
});

test('stand-ins nest, and a subclass gets its own instance', () => {
  const inner = standIn(pens());
  const outer = new (class extends standIn([inner, new Pen()]).constructor {})();
  expect(outer.move().move()).toBe(outer);
  expect(inner.targets.map(({ moves }) => moves)).toEqual([2, 2]);
});

describe('the answer stays as it is', () => {
  test('if it is another target', () => {
    const [first, second] = pens();
    [first.other, second.other] = [second, second];
    const tee = standIn([first, second]);
    expectEach(
      twice(() => tee.neighbour()),
      second,
    );
  });

  test('if it is a string or a number that equals its target', () => {
    const [words, numbers] = [
      ['up', 'down'],
      [1, 2],
    ].map((targets) => standIn(targets, { methods: ['run'], invoke: (target) => target }));
    const trimmed = standIn(['up', 'down'], { methods: ['trim'] });
    expect([words.run(), numbers.run(), ...twice(() => trimmed.trim())]).toEqual(['up', 1, 'up', 'up']);
  });

  test('with no targets', () => {
    const tee = standIn([]);
    expectEach(
      twice(() => tee.move()),
      undefined,
    );
  });

  test("under a quorum, even a base class's", () => {
    @composite('targets', { quorum: 1 })
    class Base {
      targets = pens();
    }
    @composite('targets', { methods: Pen, result: 'primary' })
    class Race extends Base {}
    for (const race of [new Race(), standIn(pens(), { quorum: 1 })])
      expect(race.move()).toBe(race.targets[0]);
  });

  test("under 'first'", () => {
    const tee = standIn(pens(), { result: 'first' });
    expect(tee.move()).toBe(tee.targets[0]);
  });

  test("if it is a promise that async: 'never' passes on", async () => {
    const tee = standIn(pens(), { async: 'never' });
    expect(await tee.drop()).toBe(tee.targets[0]);
  });

  test('for a member that the user wrote', () => {
    @composite('targets', { methods: Pen, result: 'primary' })
    class Tee {
      targets = pens();
      @forAll('targets', { result: 'primary' }) move() {}
      @multimethod({ result: 'primary', to: 'move' }) accessor step;
    }
    const tee = new Tee();
    expectEach([tee.move(), tee.step()], tee.targets[0]);
  });
});

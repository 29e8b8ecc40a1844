import fc from 'fast-check';
import { composite, configure, defineForAll, forAll } from 'forall-decorators';
import { watchGeneration } from '../support/generation';
import { hub, returning, usageError } from '../support/helpers';
import { play } from '../support/play';
import { scenarios } from '../support/scenarios';

afterEach(() => {
  jest.restoreAllMocks();
  configure({ codegen: MODE.codegen });
});

test('generated code and the engine agree on 2,000 random dispatches', async () => {
  jest.useFakeTimers();
  const generated = watchGeneration();
  // Only the engine serves `cancel`, so there would be nothing to compare.
  const withoutCancel = scenarios.map((scenario) => ({
    ...scenario,
    cancel: false,
    place: false,
    caller: 'not given',
  }));
  const property = fc.asyncProperty(withoutCancel, fc.boolean(), async (scenario, warm) => {
    configure({ codegen: true });
    const fast = await play(scenario, true);
    configure({ codegen: false });
    expect(fast).toEqual(await play(scenario, warm));
  });
  await fc.assert(property, { numRuns: 2000, seed: MODE.codegen ? 2 : 3 });
  expect(generated.mock.calls.length).toBeGreaterThan(1000);
});

test('they agree on 1,000 random reads and writes', () => {
  const generated = watchGeneration();
  const options = fc.record(
    {
      result: fc.constantFrom('all', 'keyed', 'first', 'primary', 'every', 'some', 'pipe', 'settled'),
      errors: fc.constantFrom('stop', 'fail-fast', 'collect', () => {}),
      missing: fc.constantFrom('throw', 'skip', { value: 'stand-in' }),
      reverse: fc.boolean(),
      where: fc.constant((_target, _args, key) => key !== 1),
      args: fc.constant((args, _target, key) => [...args.map((arg) => arg + key)]),
      until: fc.constant((value) => value === 1),
      invoke: fc.constant((target, args, _key, name) =>
        args.length > 0 ? (target[name] = args[0]) : target[name],
      ),
    },
    { requiredKeys: [] },
  );
  const targets = fc.array(fc.constantFrom(0, 1, 'text', undefined, 'lacks', 'throws', null, false), {
    maxLength: 10,
    size: 'max',
  });

  function use(options, kinds) {
    const log = [];
    const build = (kind, key) => {
      if (kind === null || kind === false) return kind;
      const touch = (...value) => {
        log.push([key, ...value]);
        if (kind === 'throws') throw new Error(`error ${key}`);
        return kind;
      };
      const accessor = { get: touch, set: touch };
      return kind === 'lacks' ? {} : Object.defineProperties({}, { level: accessor, font: accessor });
    };
    @composite('parts', { properties: ['font'], missing: options.missing, errors: options.errors })
    class Owner {
      parts = kinds.map(build);
      @forAll('parts', options) get level() {
        return undefined;
      }
      @forAll('parts', options) set level(value) {}
    }
    const owner = new Owner();
    const uses = [() => owner.level, () => (owner.level = 5), () => owner.font, () => (owner.font = 5)];
    for (const work of [...uses, ...uses, ...uses]) {
      try {
        log.push(work());
      } catch (error) {
        log.push(error.message);
      }
    }
    return log;
  }

  const property = fc.property(options, targets, (options, kinds) => {
    configure({ codegen: true });
    const fast = use(options, kinds);
    configure({ codegen: false });
    expect(fast).toEqual(use(options, kinds));
  });
  fc.assert(property, { numRuns: 1000, seed: MODE.codegen ? 5 : 6 });
  expect(generated.mock.calls.length).toBeGreaterThanOrEqual(4000);
});

test('a member that meets ever new kinds of call stays right, and soon stops generating', () => {
  configure({ codegen: true });
  const generated = watchGeneration();
  const owner = hub([], { result: 'all', missing: 'skip' });
  const call = fc.tuple(
    fc.array(fc.boolean(), { maxLength: 10, size: 'max' }),
    fc.array(fc.nat()),
    fc.boolean(),
  );
  const property = fc.property(call, ([present, args, asSet]) => {
    const targets = present.map((is, index) => (is ? { run: (...given) => [index, given] } : null));
    owner.targets = asSet ? new Set(targets) : targets;
    expect(owner.run(...args)).toEqual(present.flatMap((is, index) => (is ? [[index, args]] : [])));
  });
  fc.assert(property, { numRuns: 1000, seed: 4 });
  expect(generated.mock.calls.length).toBeLessThanOrEqual(11);
});

test.each([`it's "so"`, 'two\nlines\u2028', 'back\\slash', '`${x}`', '*/ throw 1; /*', '0', Symbol('a"\n')])(
  'the name %p stays out of the generated text',
  (name) => {
    configure({ codegen: true });
    const generated = watchGeneration();
    const textFor = (member) => {
      class Scene {
        parts = [{ [member]: (x) => x }];
        static [member] = [{ run: (x) => x }];
      }
      defineForAll(Scene, member, 'parts', { result: 'all' });
      defineForAll(Scene, 'run', member, { result: 'all' });
      generated.mockClear();
      for (let i = 0; i < 2; i++) {
        expect([new Scene()[member](1), Scene.prototype.run.call(Scene, 2)]).toEqual([[1], [2]]);
      }
      return generated.mock.calls.map((parts) => parts.join().replace(/\d+$/, ''));
    };
    const plain = textFor('plain');
    expect(plain).toHaveLength(2);
    expect(textFor(name)).toEqual(plain);
  },
);

test('after codegen: false nothing is generated, even for members defined before', () => {
  configure({ codegen: true });
  const before = hub([returning(1)], { result: 'all' });
  configure({ codegen: false });
  configure({});
  const generated = watchGeneration();
  const after = hub([returning(2)], { result: 'all' });
  expect([before.run(), before.run(), after.run()]).toEqual([[1], [1], [2]]);
  expect(generated).not.toHaveBeenCalled();
});

test('where generation is forbidden it is tried once', () => {
  jest.isolateModules(() => {
    const { hub, returning } = require('../support/helpers');
    const generated = watchGeneration(function () {
      throw new EvalError('Code generation from strings disallowed');
    });
    expect([1, 2, 3].map((n) => hub([returning(n)], { result: 'all' }).run())).toEqual([[1], [2], [3]]);
    expect(generated).toHaveBeenCalledTimes(1);
  });
});

test('a runtime that refuses with a SyntaxError does without', () => {
  jest.isolateModules(() => {
    const { hub, returning } = require('../support/helpers');
    const generated = watchGeneration(function () {
      throw new SyntaxError('Parsing source code unsupported');
    });
    expect(hub([returning(1)], { result: 'all' }).run()).toEqual([1]);
    generated.mockClear();
    expect(hub([returning(2)], { result: 'all' }).run()).toEqual([2]);
    expect(generated).not.toHaveBeenCalled();
  });
});

test('a SyntaxError in our own text is thrown', () => {
  configure({ codegen: true });
  const RealFunction = Function;
  watchGeneration(function (...parts) {
    return new RealFunction(...parts.map((part) => part.replace('fastPath(', 'fastPath((')));
  });
  expect(() => hub([returning(1)]).run()).toThrow(SyntaxError);
});

test('configure rejects what it does not know', () => {
  expect(() => configure({ codeGen: false })).toThrow(usageError(/^configure: unknown option "codeGen"/));
  expect(() => configure({ codegen: 'off' })).toThrow(usageError(/true or false/));
});

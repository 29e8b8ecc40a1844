/** Generated code against the engine, on random dispatches. */
import fc from 'fast-check';
import { composite, configure, forAll } from 'forall-decorators';
import { watchGeneration } from '../support/generation';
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

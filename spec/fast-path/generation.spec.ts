/** When code is generated, and what stays out of it. */
import fc from 'fast-check';
import { configure, defineForAll } from 'forall-decorators';
import { watchGeneration } from '../support/generation';
import { hub, returning, usageError } from '../support/helpers';

afterEach(() => {
  jest.restoreAllMocks();
  configure({ codegen: MODE.codegen });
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

describe('code is generated', () => {
  const list = (length) => Array.from({ length }, () => returning());
  const set = (size) => new Set(list(size));
  const map = (size) => new Map(list(size).entries());

  /** For each call, given as a collection and arguments: whether it made the member generate code. */
  function generates(calls, options?) {
    configure({ codegen: true });
    const generated = watchGeneration();
    const owner = hub([], options);
    return calls.map(([targets, ...args]) => {
      generated.mockClear();
      owner.targets = targets;
      owner.run(...args);
      return generated.mock.calls.length > 0;
    });
  }

  test.each([list, set, map])('when a %p leaves the sizes seen, and once for all above eight', (make) => {
    const isNew = generates([3, 3, 5, 4, 2, 5, 8, 9, 50, 2].map((size) => [make(size)]));
    expect(isNew).toEqual([true, false, true, false, true, false, true, true, false, false]);
  });

  test('once for all other kinds of collection than the first', () => {
    const isNew = generates([[list(2)], [set(2)], [map(2)], [list(3)], [set(2)], [list(2)]]);
    expect(isNew).toEqual([true, true, false, true, false, false]);
  });

  test('once for all other numbers of arguments than the first', () => {
    const isNew = generates([[list(1), 'a'], [list(2), 'b'], [list(2)], [list(2), 'a', 'b']]);
    expect(isNew).toEqual([true, true, true, false]);
  });

  test.each([
    [{ async: true }, true],
    [{ async: true, errors: 'collect' }, true],
    [{ async: true, timeout: 1000 }, false],
    [{ async: true, where: () => true }, false],
    [{ quorum: 1 }, false],
  ])('under %p: %p', (options, expected) => {
    expect(generates([[list(1)]], options)).toEqual([expected]);
  });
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

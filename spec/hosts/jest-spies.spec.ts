/** What users do to decorated classes in their own specs. */
import { composite, MissingMemberError, multicast, TimeoutError } from 'forall-decorators';
import { Loose, Scene, Whole } from '../support/scene';

afterEach(() => jest.restoreAllMocks());

describe.each([
  [Scene, 'draw'],
  [Loose, 'measure'],
  [Whole, 'measure'],
  [Whole, 'save'],
  [Whole, 'close'],
])('%p.%s', (Class, name) => {
  const make = () => new Class([{ [name]: jest.fn((x) => x) }]);

  test('can be spied on at the prototype, and restored', () => {
    const spy = jest.spyOn(Class.prototype, name);
    const owner = make();
    expect(owner[name](1)).toEqual([1]);
    spy.mockRestore();
    expect(owner[name](2)).toEqual([2]);
    expect(jest.isMockFunction(owner[name])).toBe(false);
  });

  test('reports its calls to a spy on the prototype', () => {
    const owner = make();
    const spy = jest.spyOn(Class.prototype, name);
    owner[name](1);
    expect(spy.mock.calls).toEqual([[1]]);
  });

  test('can be mocked on one instance', () => {
    const [mocked, real] = [make(), make()];
    jest.spyOn(mocked, name).mockReturnValue('mocked');
    expect([mocked[name](1), real[name](1)]).toEqual(['mocked', [1]]);
  });

  test('leaves nothing on an instance for toEqual to see', () => {
    const used = new Class([]);
    used[name]();
    expect(used).toEqual({ backends: [] });
    expect(used).toStrictEqual(new Class([]));
  });
});

test('a spy on a target is seen after many calls', () => {
  class Backend {
    draw() {
      return 'real';
    }
  }
  const scene = new Scene([new Backend(), new Backend()]);
  for (let i = 0; i < 100_000; i++) scene.draw();
  jest.spyOn(scene.backends[0], 'draw').mockReturnValue('instance');
  jest.spyOn(Backend.prototype, 'draw').mockReturnValue('prototype');
  expect(scene.draw()).toEqual(['instance', 'prototype']);
});

test('a spy on a multicast sees one call, calls through, and leaves the targets alone', () => {
  const targets = [{ write: jest.fn(() => 1) }, { write: () => 2 }];
  const methods = targets.map(({ write }) => write);
  const m = multicast(targets);
  const spy = jest.spyOn(m, 'write');
  expect([...m.write('x')]).toEqual([1, 2]);
  expect(m.write).toHaveBeenCalledTimes(1);
  expect(targets[0].write.mock.calls).toEqual([['x']]);
  expect(targets.map(({ write }) => write)).toEqual(methods);

  spy.mockReturnValue('mocked');
  expect(m.write()).toBe('mocked');
  spy.mockRestore();
  expect([...m.write('y')]).toEqual([1, 2]);
});

test('fake timers drive timeout, and rejects.toThrow knows our errors', async () => {
  jest.useFakeTimers();
  const rejected = expect(new Scene([{ flush: () => new Promise(() => {}) }]).flush()).rejects.toThrow(
    TimeoutError,
  );
  await jest.advanceTimersByTimeAsync(1000);
  await rejected;
  await expect(new Scene([{}]).flush()).rejects.toThrow(MissingMemberError);
  await expect(new Scene([{}]).flush()).rejects.toThrow('Scene.flush: target 0');
});

test("a name under '*' can be spied on at an instance, and after that first use at the prototype", () => {
  @composite('backends', { methods: '*' })
  class Any {
    backends = [{ draw: () => 1 }];
  }
  expect(() => jest.spyOn(Any.prototype, 'draw')).toThrow('does not exist');
  const any = new Any();
  jest.spyOn(any, 'draw').mockReturnValue('instance');
  jest.spyOn(Any.prototype, 'draw').mockReturnValue('prototype');
  expect([any.draw(), new Any().draw()]).toEqual(['instance', 'prototype']);
});

test("under methods: '*', jest.spyOn misses a name until it has been used", () => {
  @composite('sets', { methods: '*' })
  class Any {
    sets = [new Set()];
  }
  expect(() => jest.spyOn(Any.prototype, 'has')).toThrow('does not exist');
  new Any().has(1);
  const spy = jest.spyOn(Any.prototype, 'has');
  expect([new Any().has(1), spy.mock.calls]).toEqual([[false], [[1]]]);
});

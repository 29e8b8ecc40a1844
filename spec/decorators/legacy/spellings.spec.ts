import { composite, fanOutsOf, forAll, forwarded, multimethod } from 'forall-decorators';
import { returning, usageError } from '../../support/helpers';

test('a declared field is a method on the prototype', () => {
  class Scene {
    backends = [returning(1)];
    @multimethod declare run;
  }
  expect(new Scene().run()).toEqual([1]);
  expect(Object.hasOwn(Scene.prototype, 'run')).toBe(true);
});

test('one @forAll covers a getter and its setter', () => {
  class Logs {
    sinks = [{ level: 1 }, { level: 2 }];
    @forAll('sinks', { result: 'first' })
    get level() {
      return forwarded();
    }
    set level(value) {
      forwarded(value);
    }
  }
  const logs = new Logs();
  logs.level = 5;
  expect([logs.level, logs.sinks]).toEqual([5, [{ level: 5 }, { level: 5 }]]);
  expect(fanOutsOf(Logs).map(({ kind }) => kind)).toEqual(['getter', 'setter']);
});

test('@forAll on a parameter is rejected', () => {
  expect(() => {
    class Scene {
      draw(@forAll('backends') x) {}
    }
    return Scene;
  }).toThrow(usageError(/^Scene\.draw: .*parameter/));
});

describe('a class whose fields @composite repairs', () => {
  class Base {
    @multimethod('parts', { to: 'run' }) inherited!: () => unknown;
  }

  @composite('parts')
  @Reflect.metadata('role', 'scene')
  class Scene extends Base {
    @Reflect.metadata('unit', 'px') static size = 3;
    #secret = 7;
    parts = [returning(1)];
    @multimethod run!: () => unknown;
    get secret() {
      return this.#secret;
    }
  }

  test('keeps its name, statics, private fields, identity and metadata', () => {
    const scene = new Scene();
    expect([Scene.name, Scene.size, scene.secret, scene instanceof Scene]).toEqual(['Scene', 3, 7, true]);
    expect(Object.getPrototypeOf(Scene)).toBe(Base);
    expect(Reflect.getOwnMetadata('role', Scene)).toBe('scene');
    expect(Reflect.getOwnMetadata('unit', Scene, 'size')).toBe('px');
  });

  test('has its inherited fields repaired too, also when subclassed', () => {
    class Sub extends Scene {}
    expect([new Sub().run(), new Sub().inherited()]).toEqual([[1], [1]]);
  });
});

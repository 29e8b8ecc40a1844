import { composite, fanOutsOf, forAll, forwarded, multimethod } from 'forall-decorators';
import { returning, usageError } from '../../support/helpers';

test('#private members dispatch under the name given in "to"', () => {
  class Scene {
    backends = [{ run: () => 1, size: 2 }];
    @forAll('backends', { to: 'run', result: 'all' }) #method() {}
    @forAll('backends', { to: 'size' }) get #getter() {
      return forwarded();
    }
    @multimethod({ to: 'run' }) #field;
    @multimethod({ to: 'run' }) accessor #accessor;
    all() {
      return [this.#method(), this.#getter, this.#field(), this.#accessor()];
    }
  }
  expect(new Scene().all()).toEqual([[1], [2], [1], [1]]);
  expect(
    fanOutsOf(Scene)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['#accessor', '#field', '#getter', '#method']);
});

test('a #private member without "to" is rejected', () => {
  expect(() => {
    class Scene {
      @forAll('backends') #draw() {}
      draw() {
        this.#draw();
      }
    }
    return Scene;
  }).toThrow(usageError(/#draw: .*"to"/));
});

test('a getter and its setter are decorated one by one', () => {
  class Logs {
    sinks = [{ level: 1 }];
    @forAll('sinks') get level() {
      return forwarded();
    }
    @forAll('sinks') set level(value) {}
  }
  const logs = new Logs();
  logs.level = 5;
  expect(logs.level).toBe(5);
});

test("a getter reads the first target beside a setter of the user's own, and as a #private pair", () => {
  class Logs {
    sinks = [{ level: 1 }, { level: 2 }];
    @forAll('sinks') get level() {
      return forwarded();
    }
    set level(value) {
      this.#level = this.#level + value;
    }
    @forAll('sinks', { to: 'level' }) get #level() {
      return forwarded();
    }
    @forAll('sinks', { to: 'level' }) set #level(value) {}
  }
  const logs = new Logs();
  logs.level = 5;
  expect([logs.level, logs.sinks[1].level]).toEqual([6, 6]);
});

test('@forAll on an accessor names the right decorator', () => {
  expect(() => {
    class Scene {
      @forAll('backends') accessor draw;
    }
    return Scene;
  }).toThrow(usageError(/Use @multimethod/));
});

test('a plain field is listed before the first instance, which puts it on the prototype', () => {
  const define = () => {
    class Scene {
      backends = [returning(1)];
      @multimethod run!: () => unknown;
    }
    return Scene;
  };
  expect(fanOutsOf(define())).toMatchObject([{ name: 'run' }]);
  const scene = new (define())();
  expect(Object.keys(scene)).toEqual(['backends']);
  expect(scene.run()).toEqual([1]);
  jest.spyOn(Object.getPrototypeOf(scene), 'run').mockReturnValue('mocked');
  expect(scene.run()).toBe('mocked');
});

test("another decorator's wrapper around a field or an accessor is kept", () => {
  const wrap = (method) =>
    function () {
      return ['wrapped', method.call(this)];
    };
  const wrapGetter = ({ get }) => ({
    get() {
      return wrap(get.call(this));
    },
  });
  const wrapField = (_, { name, addInitializer }) =>
    addInitializer(function () {
      this[name] = wrap(this[name]);
    });
  class Scene {
    backends = [{ a: () => 1, b: () => 2 }];
    @wrapGetter @multimethod accessor a;
    @wrapField @multimethod b;
  }
  expect([new Scene().a(), new Scene().b()]).toEqual([
    ['wrapped', [1]],
    ['wrapped', [2]],
  ]);
});

test('an accessor can be assigned before the first instance', () => {
  class Scene {
    @multimethod accessor run;
  }
  Scene.prototype.run = () => 'replaced';
  expect(new Scene().run()).toBe('replaced');
});

test('a stub that was assigned to an accessor on the prototype can be restored', () => {
  class Scene {
    backends = [returning(1)];
    @multimethod accessor run;
  }
  const original = Scene.prototype.run;
  Scene.prototype.run = () => 'stubbed';
  Scene.prototype.run = original;
  expect(new Scene().run()).toEqual([1]);
  expect(Object.getOwnPropertyDescriptor(Scene.prototype, 'run')).toMatchObject({ configurable: true });
});

test('a compiler without decorator metadata can run members, and @composite says that it cannot', () => {
  const context = { name: 'run', static: false, private: false, addInitializer() {} };
  const run = forAll('parts', { result: 'all' })(() => {}, { ...context, kind: 'method' });
  expect(run.call({ parts: [returning(1)] })).toEqual([1]);
  expect(() => composite('parts')(class Scene {}, { ...context, kind: 'class' })).toThrow(
    usageError(/2023-11/),
  );
});

test('a #private member with `invoke` needs no `to`', () => {
  class Emitter {
    listeners = [(x) => x + 1];
    @forAll('listeners', { result: 'all', invoke: (listener, args) => listener(...args) }) #emit(x) {}
    fire = (x) => this.#emit(x);
  }
  expect(new Emitter().fire(1)).toEqual([2]);
});

test('a wrapper above a @multimethod field is refused, and one above @forAll is kept', () => {
  const wrap = (inner) =>
    function () {
      return ['wrapped', inner.call(this)];
    };
  const wrapField = () => wrap;
  class Scene {
    backends = [{ measure: () => 1 }];
    @wrap @forAll('backends', { to: 'measure', result: 'all' }) kept() {}
  }
  class Lost {
    @wrapField @multimethod measure;
  }
  expect(() => new Lost()).toThrow(usageError(/^Lost\.measure: .*from a decorator.*above @forAll/));
  expect(new Scene().kept()).toEqual(['wrapped', [1]]);
});

test('a value on an accessor or a #private field is refused', () => {
  class WithAccessor {
    @multimethod accessor run = () => 1;
  }
  class WithPrivate {
    @multimethod({ to: 'run' }) #run = () => 1;
    run = () => this.#run();
  }
  for (const Class of [WithAccessor, WithPrivate])
    expect(() => new Class()).toThrow(usageError(/has a value/));
});

test("a plain field that another decorator's initializer wraps keeps that wrapper", () => {
  const wrapped = () => () => () => 'wrapped';
  class Scene {
    backends = [returning(1)];
    @multimethod @wrapped run!: () => unknown;
  }
  expect(new Scene().run()).toBe('wrapped');
});

test('a #private field puts nothing on the prototype or the instance', () => {
  class Scene {
    backends = [returning(1)];
    @multimethod({ to: 'run' }) #field;
    run() {
      return this.#field();
    }
  }
  const scene = new Scene();
  expect(scene.run()).toEqual([1]);
  expect([...Reflect.ownKeys(scene), ...Reflect.ownKeys(Scene.prototype)]).toEqual([
    'backends',
    'constructor',
    'run',
  ]);
});

import { composite, FanOutError, fanOutsOf, forAll, MissingMemberError } from 'forall-decorators';
import { returning, throwing, usageError } from '../support/helpers';

// prettier-ignore
class Shapes {
  constructor(readonly id) {}
  arc() { return this.id; } circle() { return this.id; } clear() { return this.id; } clip() { return this.id; }
  curve() { return this.id; } ellipse() { return this.id; } fill() { return this.id; } line(x, y) { return this.id; }
  move() { return this.id; } rect() { return this.id; }
}
// prettier-ignore
class Canvas extends Shapes {
  font() { return this.id; } image() { return this.id; } measure() { return this.id; } restore() { return this.id; }
  rotate() { return this.id; } save() { return this.id; } scale() { return this.id; } stroke() { return this.id; }
  text() { return this.id; } translate() { return this.id; }
  get width() { throw new Error('A getter ran'); }
}
const twenty = [Shapes, Canvas]
  .flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype))
  .filter((name) => name !== 'constructor' && name !== 'width');

describe.each([
  ['names', twenty],
  ['a class', Canvas],
  ["'*'", '*'],
])('methods from %s', (_, methods) => {
  function define(options?) {
    class Base {
      @forAll(() => [{ clear: () => 'inherited' }], { result: 'primary' }) clear() {}
    }
    @composite('canvases', { methods, ...options })
    class Scene extends Base {
      static version = 2;
      #secret = 7;
      constructor(readonly canvases = [new Canvas('a'), new Canvas('b')]) {
        super();
      }
      fill() {
        return this.#secret;
      }
      @forAll('canvases') move() {}
    }
    return { Base, Scene };
  }

  test("forwards all twenty, but for the class's own members and inherited fan-outs", () => {
    const scene = new (define().Scene)();
    expect(twenty).toHaveLength(20);
    expect(Object.fromEntries(twenty.map((name) => [name, scene[name]()]))).toEqual({
      ...Object.fromEntries(twenty.map((name) => [name, ['a', 'b']])),
      clear: 'inherited',
      fill: 7,
      move: undefined,
    });
    expect(fanOutsOf(scene)).toHaveLength(19);
  });

  test('adds nothing else', () => {
    const scene = new (define().Scene)();
    expect([scene.width, scene.id, scene.paint]).toEqual([undefined, undefined, undefined]);
  });

  test("keeps the class's name, statics, instanceof and subclassing", () => {
    const { Base, Scene } = define();
    class Sub extends Scene {
      arc() {
        return ['sub', ...super.arc()];
      }
    }
    const sub = new Sub();
    expect([Scene.name, Scene.version, sub instanceof Scene, sub instanceof Base]).toEqual([
      'Scene',
      2,
      true,
      true,
    ]);
    expect(sub.arc()).toEqual(['sub', 'a', 'b']);
    expect([new Base().arc, {}.arc]).toEqual([undefined, undefined]);
  });

  test('takes options, of which result applies to added members alone', () => {
    const { Scene } = define({ result: 'first', errors: 'collect' });
    expect([new Scene().arc(), new Scene().move()]).toEqual(['a', undefined]);
    expect(() => new Scene([{ arc: throwing(1).run }]).arc()).toThrow(FanOutError);
  });
});

test("a class's methods keep their length and their being async, and can be spied on", () => {
  class Store {
    async put(key, value) {}
  }
  @composite('stores', { methods: Store })
  class Stores {
    stores = [];
  }
  expect(Stores.prototype.put).toHaveLength(2);
  const spy = jest.spyOn(Stores.prototype, 'put');
  expect(new Stores().put(1, 2)).toBeInstanceOf(Promise);
  expect(spy).toHaveBeenCalledWith(1, 2);
});

test.each(['all', [1], {}, () => {}])('methods: %p is rejected', (methods) => {
  expect(() => {
    @composite('parts', { methods })
    class Scene {}
    return Scene;
  }).toThrow(usageError(/^Scene: option "methods"/));
});

describe("'*'", () => {
  function define() {
    @composite('parts', { methods: '*' })
    class Any {
      constructor(public parts) {}
      hook() {
        return super.hook?.();
      }
    }
    return Any;
  }

  test('looks a name up once, and keeps it on the class', () => {
    const Any = define();
    const any = new Any([returning(1)]);
    const read = jest.fn(() => [returning(2)]);
    const { run } = any;
    expect(Object.getOwnPropertyDescriptor(Any.prototype, 'run').value).toBe(run);
    Object.defineProperty(any, 'parts', { get: read });
    expect(any.run).toBe(run);
    expect(read).not.toHaveBeenCalled();
  });

  test('with no targets an unseen name is undefined, and a seen one is not', () => {
    const Any = define();
    expect(new Any([]).run).toBeUndefined();
    new Any([returning(1)]).run();
    expect(new Any([]).run()).toEqual([]);
  });

  test('a name that only some targets have follows the option missing', () => {
    expect(() => new (define())([null, returning(1)]).run()).toThrow(MissingMemberError);
  });

  test('does not pose as a thenable, even if its targets are', async () => {
    const any = new (define())([{ then: () => {} }]);
    expect(any.then).toBeUndefined();
    await expect((async () => any)()).resolves.toBe(any);
  });

  test('does not replace a written method that asks super for its own name', () => {
    const any = new (define())([{ hook: () => 1 }]);
    expect([any.hook(), any.hook()]).toEqual([undefined, undefined]);
  });

  test('does not use up an iterator by looking', () => {
    expect(new (define())([returning(1)].values()).run()).toEqual([1]);
  });

  test('nests', () => {
    const Any = define();
    expect(new Any([new Any([returning(1)])]).run()).toEqual([[1]]);
  });

  test('lets a constructor read names before the collection exists', () => {
    class Base {
      early = this.run;
    }
    @composite((owner) => Private.partsOf(owner), { methods: '*' })
    class Private extends Base {
      #parts = [returning(1)];
      static partsOf(owner) {
        return owner.#parts;
      }
    }
    @composite('parts', { methods: '*' })
    class Public extends Base {
      parts = [returning(1)];
    }
    for (const type of [Private, Public]) {
      expect(type.prototype.run).toBeUndefined();
      const owner = new type();
      expect([owner.early, owner.run()]).toEqual([undefined, [1]]);
    }
  });

  test('passes on an error from reading the collection', () => {
    @composite(throwing(new Error('boom')).run, { methods: '*' })
    class Broken {}
    expect(() => new Broken().run).toThrow('boom');
  });
});

test('methods: Class sees no abstract method and no arrow-function field', () => {
  abstract class Shape {
    abstract area(): number;
    name = () => 'shape';
    sides() {}
  }
  const added = (methods) => {
    @composite('parts', { methods })
    class Shapes {}
    return ['area', 'name', 'sides'].filter((name) => name in Shapes.prototype);
  };
  expect(added(Shape)).toEqual(['sides']);
  expect(added(['area', 'name'])).toEqual(['area', 'name']);
});

test("under '*', looking at the prototype reads no collection", () => {
  const source = jest.fn(() => [returning()]);
  @composite((owner) => source(owner), { methods: '*' })
  class Group {}
  expect(Group.prototype.run).toBeUndefined();
  expect(source).not.toHaveBeenCalled();
});

test("under '*', a name reads as undefined before the collection exists", () => {
  class Base {
    early = this.toUpperCase;
  }
  @composite('parts', { methods: '*' })
  class Named extends Base {}
  @composite((owner) => owner.parts(), { methods: '*' })
  class Private extends Base {
    #parts = ['a'];
    parts() {
      return this.#parts;
    }
  }
  expect([new Named().early, new Private().early]).toEqual([undefined, undefined]);
});

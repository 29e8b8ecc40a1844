import {
  composite,
  defineForAll,
  fanOutsOf,
  forAll,
  forwarded,
  MissingMemberError,
  multimethod,
} from 'forall-decorators';
import { returning, throwing, usageError } from '../support/helpers';

describe('on a method', () => {
  class Scene {
    constructor(readonly backends) {}

    @forAll('backends')
    run(x, y?) {
      throw new Error('The body ran');
    }
  }

  test('calls each target in order, as its own this, and returns nothing', () => {
    const [a, b] = [returning(1), returning(2)];
    expect(new Scene([a, b]).run(1, 2)).toBeUndefined();
    expect(a.run.mock.contexts[0]).toBe(a);
    expect(b.run.mock.contexts[0]).toBe(b);
    expect(a.run.mock.invocationCallOrder[0]).toBeLessThan(b.run.mock.invocationCallOrder[0]);
  });

  test('passes exactly the arguments given', () => {
    const a = returning();
    const scene = new Scene([a]);
    const lists = [[1, 2], [1, 2], [1], [], [undefined], [1, 2, 3], Array(20).fill(0)];
    for (const args of lists) scene.run(...args);
    expect(a.run.mock.calls).toStrictEqual(lists);
  });

  test('is an ordinary method with its name and length, and is never swapped', () => {
    const before = Object.getOwnPropertyDescriptor(Scene.prototype, 'run');
    expect(before).toEqual({
      value: expect.any(Function),
      writable: true,
      configurable: true,
      enumerable: false,
    });
    expect([before.value.name, before.value.length]).toEqual(['run', 2]);
    expect(() => new before.value()).toThrow('not a constructor');
    for (let i = 0; i < 1000; i++) new Scene([returning()]).run(1, 2);
    expect(Scene.prototype.run).toBe(before.value);
  });

  test('rejects a call without its owner', () => {
    const { run } = new Scene([]);
    expect(() => run(1)).toThrow(usageError(/^Scene\.run: .*unbound.*Bind it/));
    expect(() => run.call(null, 1, 2)).toThrow(usageError(/unbound/));
  });
});

test('a static member reads the class that it is called on', () => {
  class Registry {
    static all = [returning('base')];
    @forAll('all', { result: 'all' }) static run() {}
  }
  class Sub extends Registry {
    static all = [returning('sub')];
  }
  expect([Registry.run(), Sub.run()]).toEqual([['base'], ['sub']]);
});

test('members and sources may be symbols', () => {
  const [draw, parts] = [Symbol('draw'), Symbol('parts')];
  class Scene {
    [parts] = [{ [draw]: () => 1 }];
    @forAll(parts, { result: 'all' }) [draw]() {}
  }
  expect(new Scene()[draw]()).toEqual([1]);
  expect(Scene.prototype[draw].name).toBe('[draw]');
});

test('a source function reaches a #private field', () => {
  class Scene {
    #parts = [returning(1)];
    @forAll((scene) => scene.#parts, { result: 'all' }) run() {}
  }
  const scene = new Scene();
  expect([scene.run(), scene.run()]).toEqual([[1], [1]]);
});

test('one decorator value serves many members and classes', () => {
  const fanOut = forAll('parts', { result: 'all' });
  class A {
    parts = [{ x: () => 'ax', y: () => 'ay' }];
    @fanOut x() {}
    @fanOut y() {}
  }
  class B {
    parts = [{ x: () => 'bx' }];
    @fanOut x() {}
  }
  expect([new A().x(), new A().y(), new B().x()]).toEqual([['ax'], ['ay'], ['bx']]);
});

describe('on getters and setters', () => {
  class Logs {
    constructor(readonly sinks) {}
    @forAll('sinks') get name() {
      return forwarded();
    }
    @forAll('sinks', { result: 'every' }) get closed() {
      return forwarded();
    }
    @forAll('sinks') set level(value) {}
    @forAll('sinks', { missing: 'skip', to: 'level' }) set knownLevel(value) {}
    @forAll('sinks', { result: 'settled', async: true, to: 'level' }) set quietLevel(value) {}
  }

  test('a getter gives every value, undefined included', () => {
    expect(new Logs([{ name: 'a' }, { name: undefined }]).name).toEqual(['a', undefined]);
    expect(new Logs([{ closed: true }, { closed: false }]).closed).toBe(false);
  });

  test('a getter waits for promises', async () => {
    await expect(new Logs([{ name: 'a' }, { name: Promise.resolve('b') }]).name).resolves.toEqual(['a', 'b']);
  });

  test('a getter fails on a target without the property', () => {
    expect(() => new Logs([{}]).name).toThrow(MissingMemberError);
    expect(() => new Logs([{}]).name).toThrow('Logs.name: target 0 (Object) has no property "name"');
  });

  test("a setter writes to every target, or under 'skip' to those with the property", () => {
    const sinks = [{ level: 1 }, {}];
    new Logs(sinks).knownLevel = 2;
    expect(sinks).toStrictEqual([{ level: 2 }, {}]);
    new Logs(sinks).level = 3;
    expect(sinks).toEqual([{ level: 3 }, { level: 3 }]);
  });

  test('a setter throws its failures, having no result to hold them', () => {
    expect(() => (new Logs([Object.freeze({ level: 1 })]).quietLevel = 2)).toThrow('read only');
  });
});

describe('inheritance', () => {
  class Base {
    backends = [returning('backend')];
    others = [returning('other')];
    @forAll('backends', { result: 'all' }) run(...args) {}
  }

  test('an override reaches the dispatch through super', () => {
    class Sub extends Base {
      run() {
        return ['sub', ...super.run()];
      }
    }
    expect(new Sub().run()).toEqual(['sub', 'backend']);
    expect(fanOutsOf(Sub)).toEqual([]);
  });

  test('a subclass decorates again without touching its parent', () => {
    class Sub extends Base {
      @forAll('others', { result: 'first' }) run() {}
    }
    expect([new Sub().run(), new Base().run()]).toEqual(['other', ['backend']]);
    expect([Sub, Base].map((type) => fanOutsOf(type).map(({ source }) => source))).toEqual([
      ['others'],
      ['backends'],
    ]);
  });
});

test('metadata and properties that other decorators put on the function are kept', () => {
  const mark = (key) => (target, _name, descriptor) => {
    const method = descriptor?.value ?? target;
    Reflect.defineMetadata(key, true, method);
    method[key] = true;
  };
  class Scene {
    @mark('above') @forAll('backends') @mark('below') run() {}
  }
  expect(Reflect.getMetadataKeys(Scene.prototype.run).sort()).toEqual(['above', 'below']);
  expect({ ...Scene.prototype.run }).toEqual({ above: true, below: true });
});

describe('misuse at definition time', () => {
  test.each([
    [
      '@forAll on a field',
      /x: @forAll cannot decorate this field\. Use @multimethod/,
      () => {
        class A {
          @forAll('b') x;
        }
        return A;
      },
    ],
    [
      '@forAll on a class',
      /Use @composite/,
      () => {
        @forAll('b')
        class A {}
        return A;
      },
    ],
    [
      '@forAll without a call',
      /x: @forAll has no source/,
      () => {
        class A {
          @forAll x() {}
        }
        return A;
      },
    ],
    [
      '@forAll without a source',
      /x: the source is undefined/,
      () => {
        class A {
          @forAll() x() {}
        }
        return A;
      },
    ],
    [
      '@forAll with the collection itself',
      /x: the source is Array/,
      () => {
        class A {
          @forAll([]) x() {}
        }
        return A;
      },
    ],
    [
      '@forAll twice',
      /x: it is decorated twice/,
      () => {
        class A {
          @forAll('a') @forAll('b') x() {}
        }
        return A;
      },
    ],
    [
      '@multimethod on a method',
      /x: @multimethod cannot decorate this method\. Use @forAll/,
      () => {
        class A {
          @multimethod x() {}
        }
        return A;
      },
    ],
    [
      '@multimethod on a getter',
      /Use @forAll/,
      () => {
        class A {
          @multimethod() get x() {
            return 1;
          }
        }
        return A;
      },
    ],
    [
      '@multimethod on a class',
      /Use @composite/,
      () => {
        @multimethod
        class A {}
        return A;
      },
    ],
    [
      '@multimethod with a result for options',
      /the options are "all"/,
      () => {
        class A {
          @multimethod('b', 'all') x;
        }
        return A;
      },
    ],
    [
      '@forAll with a function and a result for options',
      /the options are "all"/,
      () => {
        class A {
          @forAll((a) => a.b, 'all') x() {}
        }
        return A;
      },
    ],
    [
      '@composite on a method',
      /Use @forAll/,
      () => {
        class A {
          @composite('b') x() {}
        }
        return A;
      },
    ],
    [
      '@composite without a call',
      /^A: @composite has no source/,
      () => {
        @composite
        class A {}
        return A;
      },
    ],
  ])('%s', (_, message, define) => {
    expect(define).toThrow(usageError(message));
  });
});

describe('defineForAll', () => {
  test('replaces a stub, keeping its length and its being async', async () => {
    class Scene {
      parts = [throwing(new Error('no'))];
      async run(a, b) {}
    }
    defineForAll(Scene, 'run', 'parts');
    expect(Scene.prototype.run).toHaveLength(2);
    await expect(new Scene().run()).rejects.toThrow('no');
  });

  test('defines a name afresh when called again', () => {
    class Scene {
      parts = [returning(1)];
    }
    defineForAll(Scene, 'run', 'parts');
    defineForAll(Scene, 'run', 'parts', { result: 'all' });
    expect(new Scene().run()).toEqual([1]);
    expect(fanOutsOf(Scene)).toHaveLength(1);
  });

  test('rejects what is not a method of a class', () => {
    class Scene {
      get size() {
        return 1;
      }
    }
    expect(() => defineForAll(new Scene(), 'run', 'parts')).toThrow(usageError(/Pass a class/));
    expect(() => defineForAll(Scene, undefined, 'parts')).toThrow(usageError(/name of a method/));
    expect(() => defineForAll(Scene, 'size', 'parts')).toThrow(usageError(/^Scene\.size: .*only methods/));
  });
});

test('forwarded says that the decorator was not applied', () => {
  expect(() => forwarded(1, 2)).toThrow(usageError(/decorator was not applied/));
});

describe('fanOutsOf', () => {
  test('tells a static member from an instance member of the same name that a subclass overrides', () => {
    class Both {
      @forAll('parts') static open() {}
      @forAll('parts') open() {}
    }
    class NewStatic extends Both {
      static open() {}
    }
    class NewMethod extends Both {
      open() {}
    }
    const left = [NewStatic, NewMethod].map((type) => fanOutsOf(type).map((member) => member.static));
    expect(left).toEqual([[false], [true]]);
  });

  @composite('parts', { errors: 'collect' })
  class Base {
    @forAll('all') static reset() {}
    @forAll('parts', { reverse: true }) close() {}
  }
  class Sub extends Base {
    @forAll('parts') get size() {
      return forwarded();
    }
    @forAll('parts') set level(value) {}
    @multimethod accessor measure;
    plain() {}
  }

  test('lists own and inherited members, with the defaults that apply, before any instance exists', () => {
    const common = { static: false, source: 'parts', options: { errors: 'collect' } };
    expect(fanOutsOf(Sub).sort((a, b) => a.name.localeCompare(b.name))).toEqual([
      { ...common, name: 'close', kind: 'method', options: { errors: 'collect', reverse: true } },
      { ...common, name: 'level', kind: 'setter' },
      { ...common, name: 'measure', kind: 'method' },
      { ...common, name: 'reset', kind: 'method', static: true, source: 'all' },
      { ...common, name: 'size', kind: 'getter' },
    ]);
  });

  test('takes an instance, and gives copies', () => {
    fanOutsOf(Sub)[0].options.errors = 'stop';
    expect(fanOutsOf(new Sub()).map(({ options }) => options.errors)).toEqual(Array(5).fill('collect'));
  });

  test('finds nothing on other objects, and rejects what is no object', () => {
    expect([fanOutsOf(Date), fanOutsOf({})]).toEqual([[], []]);
    expect(() => fanOutsOf(undefined)).toThrow(usageError(/class or an instance/));
  });
});

test('a static and an instance member of one name are two members', () => {
  class Scene {
    static parts = [returning('static')];
    parts = [returning('instance')];
    @forAll('parts', { result: 'all' }) static run() {}
    @forAll('parts', { result: 'primary' }) run() {}
  }
  expect([Scene.run(), new Scene().run()]).toEqual([['static'], 'instance']);
  expect(
    fanOutsOf(Scene)
      .map((member) => member.static)
      .sort(),
  ).toEqual([false, true]);
});

test('a member without a stub is named as a method of that symbol would be, and is not static', () => {
  const draw = Symbol('draw');
  class Scene {}
  defineForAll(Scene, draw, 'parts');
  expect(Scene.prototype[draw].name).toBe('[draw]');
  expect(fanOutsOf(Scene)).toMatchObject([{ static: false }]);
});

test("an instance's own spy does not hide a member from fanOutsOf", () => {
  class Scene {
    @forAll('parts') run() {}
  }
  expect(fanOutsOf(Object.assign(new Scene(), { run: jest.fn() }))).toHaveLength(1);
});

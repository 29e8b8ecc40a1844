import { composite, multimethod } from 'forall-decorators';
import { returning, throwing, usageError } from '../support/helpers';

const spellings = {
  accessor() {
    class Scene {
      constructor(readonly backends) {}
      @multimethod accessor run;
    }
    return Scene;
  },
  'plain field under @composite'() {
    @composite('backends')
    class Scene {
      constructor(readonly backends) {}
      @multimethod run!: () => unknown;
    }
    return Scene;
  },
};

const refusesPlainField = MODE.experimentalDecorators && MODE.useDefineForClassFields;
const testPlainField = refusesPlainField ? () => {} : test;
if (refusesPlainField) delete spellings['plain field under @composite'];

describe.each(Object.entries(spellings))('%s', (_, define) => {
  test('gives all results', () => {
    const Scene = define();
    expect(new Scene([returning(1), returning(2)]).run()).toEqual([1, 2]);
  });

  test('is an ordinary method on the prototype, and the same function throughout', () => {
    const Scene = define();
    const before = Scene.prototype.run;
    const scene = new Scene([]);
    expect(Object.keys(scene)).toEqual(['backends']);
    expect(Object.getOwnPropertyDescriptor(Scene.prototype, 'run')).toEqual({
      value: before,
      writable: true,
      configurable: true,
      enumerable: false,
    });
    expect(scene.run.name).toBe('run');
    expect(scene.constructor).toBe(Scene);
  });

  test('can be overridden, and reached through super', () => {
    class Sub extends define() {
      run() {
        return ['sub', ...super.run()];
      }
    }
    expect(new Sub([returning(1)]).run()).toEqual(['sub', 1]);
  });

  test('can be replaced on one instance', () => {
    const Scene = define();
    const [changed, other] = [new Scene([]), new Scene([])];
    changed.run = () => 'mine';
    expect([changed.run(), other.run()]).toEqual(['mine', []]);
  });
});

test('takes a source, options, both or neither', () => {
  class Scene {
    backends = [{ a: () => 1, b: () => 2 }];
    others = [{ c: () => 3, d: () => 4, e: () => 5 }];
    @multimethod() accessor a;
    @multimethod({ result: 'first' }) accessor b;
    @multimethod('others') accessor c;
    @multimethod('others', { result: 'first' }) accessor d;
    @multimethod((scene) => scene.others) accessor e;
  }
  const scene = new Scene();
  expect([scene.a(), scene.b(), scene.c(), scene.d(), scene.e()]).toEqual([[1], 2, [3], 4, [5]]);
});

test('works on static fields', () => {
  class Registry {
    static backends = [{ a: () => 1, b: () => 2 }];
    @multimethod static accessor a;
    @multimethod static b;
  }
  expect([Registry.a(), Registry.b()]).toEqual([[1], [2]]);
  expect(Object.keys(Registry)).toEqual(['backends']);
});

test('an accessor can be called from the constructor', () => {
  class Scene {
    backends = [returning(1)];
    @multimethod accessor run;
    first = this.run();
  }
  expect(new Scene().first).toEqual([1]);
});

test('a plain field works, or is refused where legacy decorators meet defined fields', () => {
  const run = () => {
    class Scene {
      backends = [returning(1)];
      @multimethod run!: () => unknown;
    }
    return new Scene().run();
  };
  if (refusesPlainField)
    expect(run).toThrow(usageError(/^Scene\.run: .*hide the method\. Write "declare run: /));
  else expect(run()).toEqual([1]);
});

describe('a value on the field', () => {
  // Legacy decorators cannot tell a field that is assigned from a line of the constructor.
  const isShown = !MODE.experimentalDecorators || MODE.useDefineForClassFields;

  test(isShown ? 'is refused' : 'stays, as the constructor assigns it', () => {
    const run = () => {
      class Scene {
        backends = [returning(1)];
        @multimethod run = () => 'its own';
      }
      return new Scene().run();
    };
    if (isShown) expect(run).toThrow(usageError(/^Scene\.run: .*(Give it none|with no value)/));
    else expect(run()).toBe('its own');
  });

  test('is refused if it is static', () => {
    expect(() => {
      class Registry {
        @multimethod static run = () => 'its own';
      }
      return Registry;
    }).toThrow(usageError(/run: .*has a value.*Give it none/));
  });
});

describe('defaults from @composite', () => {
  const handler = jest.fn();

  @composite('parts', { errors: handler, result: 'first' })
  class Base {
    parts = [throwing('boom'), returning(1)];
    @multimethod accessor run;
    @multimethod({ to: 'run', errors: 'stop' }) accessor strict;
  }

  test("reach the class's members, but for result, and a member's own win", () => {
    expect(new Base().run()).toEqual([1]);
    expect(handler).toHaveBeenCalledTimes(1);
    expect(() => new Base().strict()).toThrow('boom');
  });

  test("reach a subclass's members", () => {
    class Sub extends Base {
      @multimethod({ to: 'run', errors: undefined }) accessor again;
    }
    expect(new Sub().again()).toEqual([1]);
  });

  test("are layered by a subclass's @composite, which leaves inherited members alone", () => {
    @composite('others', { reverse: true })
    class Sub extends Base {
      others = [returning(2), throwing('boom'), returning(3)];
      @multimethod({ to: 'run' }) accessor again;
    }
    expect([new Sub().again(), new Sub().run()]).toEqual([[3, 2], [1]]);
  });
});

testPlainField('a function that the constructor puts in place of a plain field stays', () => {
  @composite('parts')
  class Scene {
    parts = [returning(1)];
    @multimethod run!: () => unknown;
    constructor() {
      this.run = () => 'its own';
    }
  }
  expect(new Scene().run()).toBe('its own');
});

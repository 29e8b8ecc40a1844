/** What a class's fields, accessors and base classes do to its members. Each refusal's advice is followed. */
import { EventEmitter } from 'node:events';
import { Collection, composite, forAll, forwarded, multicast } from 'forall-decorators';
import { callCounts, hanging, hub, rejected, returning, usageError } from '../support/helpers';

const backends = () => [0, 1].map(() => ({ fontSize: 10, draw: jest.fn() }));
const sizesOf = (scene) => scene.backends.map(({ fontSize }) => fontSize);

describe('a getter that has a setter', () => {
  /** Under legacy decorators, tsc applies only the first of the two, to both halves. */
  function sceneWith(options?, defaults?) {
    @composite('backends', defaults)
    class Scene {
      backends = backends();
      @forAll('backends', options) get fontSize() {
        return forwarded();
      }
      @forAll('backends') set fontSize(size) {
        forwarded(size);
      }
    }
    return new Scene();
  }

  test.each([{}, { async: true }])(
    'reads the first target, so += is right, with the defaults %j',
    (defaults) => {
      const scene = sceneWith({}, defaults);
      for (let i = 0; i < 3; i++) scene.fontSize += 2;
      expect(sizesOf(scene)).toEqual([16, 16]);
    },
  );

  test('reads no other target, and gives a promise as it is', () => {
    const [scene, fontSize] = [sceneWith(), Promise.resolve(1)];
    scene.backends = [{ fontSize }, null];
    for (let i = 0; i < 2; i++) expect(scene.fontSize).toBe(fontSize);
  });

  test("gives an array under result: 'all', and waits if it says async: true", async () => {
    expect(sceneWith({ result: 'all' }).fontSize).toEqual([10, 10]);
    await expect(sceneWith({ async: true }).fontSize).resolves.toBe(10);
  });
});

describe('a field with a name in properties', () => {
  class Drawing {
    backends = backends();
    @forAll('backends') draw() {}
  }
  const define = () => {
    @composite('backends', { properties: ['fontSize'] })
    class Scene extends Drawing {
      constructor(size?) {
        super();
        if (size) this.fontSize = size;
      }
    }
    return Scene;
  };
  const hides = usageError(/^Large\.fontSize: a field hides .*"declare fontSize: …".* in the constructor/);

  test('is refused at each dispatch, also of an inherited member that is warm, or goes through the setter', () => {
    for (let i = 0; i < 3; i++) new Drawing().draw();
    const Scene = define();
    for (let i = 0; i < 3; i++) new Scene().draw();
    class Large extends Scene {
      fontSize = 20;
    }
    const large = new Large();
    for (let i = 0; i < 2; i++) {
      if (MODE.useDefineForClassFields) expect(() => large.draw()).toThrow(hides);
      new Scene().draw();
    }
    expect(sizesOf(large)).toEqual(MODE.useDefineForClassFields ? [10, 10] : [20, 20]);
  });

  test("is refused although the base class's constructor dispatches before the field exists", () => {
    class Large extends define() {
      fontSize = 20;
    }
    if (MODE.useDefineForClassFields) expect(() => new Large(12)).toThrow(hides);
    else expect(sizesOf(new Large(12))).toEqual([20, 20]);
  });

  test('is refused at once if it leaves no member to dispatch', () => {
    const run = () => {
      @composite('backends', { properties: ['fontSize'] })
      class Large {
        backends = backends();
        fontSize = 20;
      }
      return sizesOf(new Large());
    };
    if (MODE.useDefineForClassFields) expect(run).toThrow(hides);
    else expect(run()).toEqual([20, 20]);
  });

  test('works when it is declared, and assigned in the constructor', () => {
    class Large extends define() {
      declare fontSize;
      constructor() {
        super();
        this.fontSize = 20;
      }
    }
    expect(sizesOf(new Large())).toEqual([20, 20]);
  });

  test('is looked for once for each class, and a spy is no field', () => {
    const looks = jest.fn(Reflect.getOwnPropertyDescriptor);
    const scene = new (define())();
    jest.spyOn(scene, 'fontSize', 'get');
    const watched = new Proxy(scene, { getOwnPropertyDescriptor: looks });
    for (let i = 0; i < 10; i++) [watched, new Drawing()].forEach((owner) => owner.draw());
    expect(looks).toHaveBeenCalledTimes(1);
  });
});

describe('a name that the class inherits', () => {
  class Logger extends EventEmitter {
    flushes = 0;
    flush() {
      this.flushes++;
    }
    get level() {
      return 1;
    }
  }
  const define = (Base, options) => {
    @composite('loggers', options)
    class Logs extends Base {
      loggers = [new Logger(), new Logger()];
      own() {}
    }
    return new Logs();
  };
  const flushesAfter = (logs) => (logs.flush(), logs.loggers.map(({ flushes }) => flushes));

  test.each([
    ['flush', { methods: ['flush'] }],
    ['flush', { methods: Logger }],
    ['level', { properties: ['level'] }],
    ['level', { properties: Logger }],
  ])('is refused: %s in %p', (name, options) => {
    expect(() => define(Logger, options)).toThrow(
      usageError(new RegExp(`^Logs\\.${name}: .*inherits it from Logger.*Write a @forAll stub`)),
    );
  });

  test('reaches each target through the advised stub', () => {
    @composite('loggers', { methods: ['flush'] })
    class Logs extends Logger {
      loggers = [new Logger(), new Logger()];
      @forAll('loggers') override flush() {
        return forwarded();
      }
    }
    expect(flushesAfter(new Logs())).toEqual([1, 1]);
  });

  test('is fine if the base class has it as a fan-out', () => {
    expect(
      flushesAfter(define(define(Object, { methods: ['flush'] }).constructor, { methods: ['flush'] })),
    ).toEqual([1, 1]);
  });

  test("is fine if the class and methods both have it from a third class, and under '*'", () => {
    const logs = define(EventEmitter, { methods: Logger });
    expect([flushesAfter(logs), logs.emit]).toEqual([[1, 1], EventEmitter.prototype.emit]);
    expect(define(Logger, { methods: '*' }).flush).toBe(Logger.prototype.flush);
  });

  test('from Object.prototype is forwarded if a list has it', () => {
    @composite('paths', { methods: ['toString', 'constructor'], result: 'primary' })
    class Paths {
      paths = [
        ['M', 1],
        ['L', 2],
      ];
    }
    expect([`${new Paths()}`, `${new Paths()}`, new Paths().constructor]).toEqual(['M,1', 'M,1', Paths]);
    expect(Object.hasOwn(define(Object, { methods: Date }).constructor.prototype, 'toString')).toBe(false);
  });
});

describe('@composite above a decorator that returns a subclass', () => {
  const subclassing = (Class) => class extends Class {};
  const renamed = (Class) => Object.defineProperty(subclassing(Class), 'name', { value: Class.name });

  test.each([subclassing, renamed])(
    'keeps its defaults, or is refused where they would be lost: %p',
    (below) => {
      const run = () => {
        @composite('words', { reverse: true, methods: ['trim'] })
        @below
        class Phrase {
          words = ['up ', 'down '];
          @forAll('words', { result: 'all' }) trim() {}
        }
        return new Phrase().trim();
      };
      if (MODE.experimentalDecorators) expect(run).toThrow(usageError(/^Phrase: .*directly above the class/));
      else expect(run()).toEqual(['down', 'up']);
    },
  );

  test('is fine with nothing to lose, and on a subclass that the user wrote', () => {
    @composite('words', { methods: ['trim', 'toUpperCase'] })
    @subclassing
    class Phrase {
      words = ['up '];
      @forAll('words', { result: 'primary' }) trim() {}
    }
    class Base {
      @forAll('words') trim() {}
    }
    @composite('words', { reverse: true })
    class Written extends Base {}
    expect([new Phrase().trim(), new Phrase().toUpperCase(), Written.name]).toEqual([
      'up',
      ['UP '],
      'Written',
    ]);
  });
});

describe.each([
  [{ timeout: 5 }, { async: 'never' }, /"timeout" would not hold.*async: true/],
  [{ timeout: () => 5 }, { async: 'never' }, /"timeout" would not hold/],
  [{ concurrency: 1 }, { async: 'never' }, /"concurrency" would not hold.*async: true/],
  [{ errors: 'fail-fast' }, { quorum: 1 }, /'fail-fast' would not hold.*Remove one/],
])('%p beside %p', (limit, other, message) => {
  test("is refused as the member's own, on every surface", () => {
    expect(() => hub([], { ...limit, ...other })).toThrow(usageError(message));
    expect(() => multicast([], { ...limit, ...other })).toThrow(usageError(message));
    expect(() => Collection.of().using(other).using(limit)).toThrow(usageError(message));
    expect(() => hub([], limit, other).run()).toThrow(usageError(/would not hold.*came from @composite/));
  });

  test('is idle as a default', () => {
    const targets = [returning(), returning()];
    hub(targets, other, limit).run();
    hub(targets, {}, { ...limit, ...other }).run();
    Collection.from(targets).using(limit).using(other).call('run');
    expect(callCounts(targets)).toEqual([3, 3]);
  });
});

test('such a limit holds when its advice is followed', async () => {
  await expect(hub([hanging()], { timeout: 5, async: true }, { async: 'never' }).run()).rejects.toThrow(
    'timed out',
  );
  await expect(hub([rejected('no'), hanging()], { errors: 'fail-fast' }).run()).rejects.toBe('no');
  expect(hub([], { timeout: Infinity, async: 'never' }, { timeout: 5 }).run()).toBeUndefined();
});

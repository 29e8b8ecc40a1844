/** What a stub says takes effect, or is refused. spec/toolchains/stubs.spec.js asks the same of other builds. */
import { composite, defineForAll, forAll, forwarded } from 'forall-decorators';
import ts from 'typescript';
import { rejected, returning, usageError } from '../support/helpers';
import { globals, programWith, right, wrong } from '../support/stubs';

/** What each stub passes on, or `'refused'`, when tsc has compiled it for this target. */
function reportFor(stubs, target) {
  const compilerOptions = { target, module: 'commonjs', experimentalDecorators: MODE.experimentalDecorators };
  const { outputText } = ts.transpileModule(programWith(stubs), { compilerOptions });
  const seen = {};
  globals(seen);
  new Function('require', 'exports', outputText)(require, {});
  return seen;
}

const byName = (stubs, valueOf) =>
  Object.fromEntries(Object.keys(stubs).map((name) => [name, valueOf(name)]));

describe.each(['es5', 'es2015', 'es2022'])('compiled for %s', (target) => {
  test('each right stub passes on what it declares', () => {
    expect(reportFor(right, target)).toEqual(byName(right, (name) => right[name][1]));
  });

  test('each wrong stub is refused when its class is defined', () => {
    const isHidden = (name) => target === 'es5' && name === 'all but the rest';
    expect(reportFor(wrong, target)).toEqual(byName(wrong, (name) => (isHidden(name) ? 5 : 'refused')));
  });
});

describe('the advice of a refusal works', () => {
  const redact = ({ password, ...others }) => others;

  test('for a changed argument', () => {
    expect(() => {
      class Log {
        @forAll('loggers') run(message, meta) {
          return forwarded(message, redact(meta));
        }
      }
      return Log;
    }).toThrow(
      usageError(/run: the code in the stub would never run\. .*Change arguments with the option "args"/),
    );

    class Log {
      loggers = [returning(), returning()];
      @forAll('loggers', { args: ([message, meta]) => [message, redact(meta)] }) run(message, meta) {
        return forwarded(message, meta);
      }
    }
    const log = new Log();
    log.run('login', { user: 'ann', password: 'hunter2' });
    expect(log.loggers.map(({ run }) => run.mock.calls)).toEqual(Array(2).fill([['login', { user: 'ann' }]]));
  });

  const define = (options, stub) => {
    class Scene {
      backends = [{ run: (...args) => args }];
    }
    Scene.prototype.run = stub;
    defineForAll(Scene, 'run', 'backends', { result: 'primary', ...options });
    return new Scene();
  };

  test('for a default', () => {
    const { run } = {
      run: function (text, size = 12) {
        return forwarded(text, size);
      },
    };
    expect(() => define({}, run)).toThrow(
      usageError(/^Scene\.run: .*default.*args: \(\[text, size = 12\]\) =>/),
    );
    expect(define({ args: ([text, size = 12]) => [text, size] }, run).run('a')).toEqual(['a', 12]);
  });

  test('for a choice among the parameters', () => {
    function run(a, b) {
      return forwarded(b);
    }
    expect(() => define({}, run)).toThrow(usageError(/^Scene\.run: .*in order.*args: \(\[a, b\]\) => \[b\]/));
    expect(define({ args: ([, b]) => [b] }, run).run(1, 2)).toEqual([2]);
  });

  test('for a rest that is left out, which args does not mend', () => {
    function run(a, ...others) {
      return forwarded(a);
    }
    expect(() => define({ args: (args) => args }, run)).toThrow(
      usageError(/rest parameter.*remove the parameter/),
    );
    expect(
      define({}, function (a) {
        return forwarded(a);
      }).run(1, 2),
    ).toEqual([1]);
  });

  test('but args and a default do not excuse a changed argument', () => {
    function run(message, meta = {}) {
      return forwarded(message, redact(meta));
    }
    expect(() => define({ args: (args) => args }, run)).toThrow(usageError(/code in the stub/));
  });

  const rights = jest.fn();
  const wrapping = (wrap) => (target, _, descriptor) =>
    descriptor ? { ...descriptor, value: wrap(descriptor.value) } : wrap(target);

  test.each([
    [
      'rest',
      (method) =>
        function (...args) {
          rights();
          return method.call(this, ...args);
        },
    ],
    [
      'arguments',
      (method) =>
        function () {
          rights();
          // eslint-disable-next-line prefer-rest-params
          return method.apply(this, arguments);
        },
    ],
  ])('for a wrapper below that uses %s', (_, wrap) => {
    const checked = wrapping(wrap);
    expect(() => {
      class Files {
        @forAll('stores') @checked run() {}
      }
      return Files;
    }).toThrow(usageError(/run: .*decorator below @forAll.*Move that decorator above @forAll/));

    class Files {
      stores = [returning()];
      @checked @forAll('stores') run() {}
    }
    const files = new Files();
    rights.mockClear();
    files.run();
    expect([rights, files.stores[0].run].map(({ mock }) => mock.calls.length)).toEqual([1, 1]);
  });
});

describe('an argument past the last parameter', () => {
  function owner(options, targets, defaults?) {
    @composite('targets', defaults)
    class Owner {
      targets = targets;
      @forAll('targets', options) run(a, b?) {
        return forwarded(a, b);
      }
    }
    return new Owner();
  }
  // Each comes twice, since the first call of a kind is the engine's.
  const lists = [[1, 2, 3], [1, 2], [1, 2, 3, 4], [1], [], [1, undefined, 3], Array(12).fill(0)].flatMap(
    (list) => [list, list],
  );
  const declared = lists.map((list) => list.slice(0, 2));

  test.each([
    {},
    { result: 'all' },
    { async: true },
    { reverse: true },
    { concurrency: 1, async: true },
    { quorum: 1 },
    { result: 'pipe' },
    { invoke: (target, args) => target.run(...args) },
  ])('is dropped under %p, and no undefined is added', async (options) => {
    for (const count of [1, 20]) {
      const target = returning();
      const hub = owner(options, [target, ...Array(count - 1).fill({ run() {} })]);
      for (const list of lists) await hub.run(...list);
      expect(target.run.mock.calls).toStrictEqual(declared);
    }
  });

  test.each([
    ['where', (note) => (_, args) => note(args) || true],
    ['args', (note) => (args) => note(args) || args],
    ['timeout', (note) => (args) => note(args)],
    ['signal', (note) => (args) => note(args)],
    ['cancel', (note) => (args) => note(args) || args],
  ])('is dropped before %s sees the list', (name, callback) => {
    const seen = [];
    const hub = owner({ [name]: callback((args) => void seen.push([...args])) }, [returning()]);
    for (const list of lists) hub.run(...list);
    expect(seen).toStrictEqual(declared);
  });

  test('is dropped for the targets that follow a promise or a failure too', async () => {
    const last = returning();
    const hub = owner({ errors() {} }, [rejected('no'), last]);
    for (const list of lists) await hub.run(...list);
    expect(last.run.mock.calls).toStrictEqual(declared);
  });

  test.each([
    [{ cancel: { arg: 2 } }, {}],
    [{}, { cancel: { arg: 2 } }],
  ])("is kept up to the caller's signal: %j, with the defaults %j", (options, defaults) => {
    const target = returning();
    const hub = owner(options, [target], defaults);
    expect(() => hub.run(1, 2, AbortSignal.abort('left'))).toThrow('left');
    hub.run(1, 2, undefined, 4);
    expect(target.run.mock.calls).toEqual([[1, 2, expect.any(AbortSignal)]]);
  });

  test("such as forEach's index or a signal's name leaves the target its default", () => {
    class Scene {
      backends = [{ draw: (text, size = 12) => sizes.push(size), shutdown: (ms = 30) => sizes.push(ms) }];
      @forAll('backends') draw(text) {
        return forwarded(text);
      }
      @forAll('backends', { to: 'shutdown' }) onApplicationShutdown() {
        return forwarded();
      }
    }
    const [scene, sizes] = [new Scene(), []];
    ['a', 'b'].forEach(scene.draw, scene);
    scene.onApplicationShutdown('SIGTERM');
    expect(sizes).toEqual([12, 12, 30]);
  });
});

test("defineForAll does not take a base class's method for a stub", () => {
  class Base {
    run(text) {
      this.last = text;
    }
  }
  class Scene extends Base {
    parts = [returning()];
  }
  defineForAll(Scene, 'run', 'parts');
  const scene = new Scene();
  scene.run(1, 2);
  expect(scene.parts[0].run).toHaveBeenCalledWith(1, 2);
});

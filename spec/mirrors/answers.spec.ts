/** What a call gives under `result: 'mirror'`, and what a mirror looks like. */
import { inspect, types } from 'node:util';
import _ from 'lodash';
import { callCounts, returning, running, sleep, usageError } from '../support/helpers';
import { Doc, docs, given, linesIn, Page, standIn } from '../support/stand-ins';
import { unhandledDuring } from '../support/unhandled';

const twice = (make) => [make(), make()];

describe('the table', () => {
  test('a target that returns itself gives the owner, from a mirror too', () => {
    const tee = standIn(docs());
    const page = tee.addPage();
    expect([tee.onPage(() => {}) === tee, page.doc === tee, page.write('x') === page]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('unless another target returns an object of its own', () => {
    const silent = { child: () => silent, info() {} };
    const child = { info: jest.fn() };
    standIn([silent, { child: () => child }])
      .child()
      .info('x');
    expect(child.info).toHaveBeenCalledWith('x');
  });

  test('an object that all gave is that object, but a single target gives a mirror', () => {
    const shared = {};
    expect(given(shared, shared)).toBe(shared);
    expect([given(shared), given(shared, shared, {})].map(types.isProxy)).toEqual([true, true]);
  });

  test.each([
    () => 'text',
    () => null,
    () => Buffer.from('a'),
    () => new ArrayBuffer(1),
    () => new Date(),
    () => new RegExp('a'),
    () => new Error('no'),
    () => new URL('http://a.example'),
    () => new Blob([]),
    () => ({ width: 1, data: new Uint8ClampedArray(4) }),
  ])("a value is the first target's: %s", (make) => {
    const [first, second] = twice(make);
    expect(given(first, second)).toBe(first);
  });

  test.each([
    () => ({}),
    () => [],
    () => () => {},
    () => new Map(),
    () => ({ data: Buffer.alloc(1), save() {} }),
  ])('anything else is mirrored: %s', (make) => expect(types.isProxy(given(...twice(make)))).toBe(true));

  test('no targets give undefined', () => {
    expect(standIn([], { methods: ['run'] }).run()).toBeUndefined();
  });
});

describe('a mirror', () => {
  test('passes calls, writes and deletes to each, however deep, and reads the first', () => {
    const targets = docs();
    const tee = standIn(targets);
    const page = tee.addPage('one').write('x');
    page.title += '!';
    tee.settings.margins.left = 2;
    Object.defineProperty(page, 'font', { value: tee.font(), configurable: true });
    expect(
      targets.map(({ pages: [own], settings }) => [own.title, settings.margins.left, own.font.of]),
    ).toEqual([
      ['one!', 2, 'a'],
      ['one!', 2, 'b'],
    ]);
    delete page.title;
    expect([page.font.of, 'title' in targets[1].pages[0], linesIn(targets)]).toEqual([
      'a',
      false,
      [[['x']], [['x']]],
    ]);
  });

  test('looks like its first object, and looking writes to no target', async () => {
    const make = (id) =>
      Object.freeze(
        Object.assign(new Page(undefined, id), { list: Object.freeze([{ id }]), tags: new Set([id]) }),
      );
    const [first, changes] = [make('a'), jest.fn()];
    const page = given(
      first,
      new Proxy({}, { set: changes, deleteProperty: changes, defineProperty: changes }),
    );
    expect([page instanceof Page, page.constructor, Array.isArray(page.list), 'title' in page]).toEqual([
      true,
      Page,
      true,
      true,
    ]);
    expect([Object.keys(page), JSON.stringify(page), inspect(page), `${page}`]).toEqual([
      Object.keys(first),
      JSON.stringify(first),
      inspect(first),
      `${first}`,
    ]);
    const alike = given(make('a'), make('b'));
    expect(alike).toStrictEqual(first);
    expect({ ...alike }).toEqual({ ...first });
    expect([_.isPlainObject(alike.tags), _.isFunction(page), (await page) === page]).toEqual([
      false,
      false,
      true,
    ]);
    expect(changes).not.toHaveBeenCalled();
  });

  test('is the same for the same answers', async () => {
    const tee = standIn(docs());
    const page = await tee.addPageLater();
    expect([tee.pages[0] === page, tee.pages === tee.pages, page.write === page.write]).toEqual([
      true,
      true,
      true,
    ]);
    expect([tee.pages.indexOf(page), tee.addPage() === page]).toEqual([0, false]);
  });

  test('cannot be frozen, and an object that inherits from it keeps its own writes', () => {
    const targets = docs();
    const page = standIn(targets).addPage('one');
    expect([Reflect.preventExtensions(page), Reflect.setPrototypeOf(page, null)]).toEqual([false, false]);
    const heir = Object.assign(Object.create(page), { title: 'two' });
    expect([heir.title, targets[1].pages[0].title]).toEqual(['two', 'one']);
  });

  test('of a function is called, constructed and has its properties', () => {
    const scale = (factor) =>
      Object.assign((x) => (log.push(x * factor), x * factor), {
        Point: class {
          x = factor;
        },
      });
    const log = [];
    const mirror = given(scale(1), scale(2));
    expect([mirror(3), mirror.call(null, 4), new mirror.Point().x, log]).toEqual([3, 4, 1, [3, 6, 4, 8]]);
  });

  test('has methods that can be wrapped, spied on and put back, as on one object', () => {
    const targets = docs();
    const page = standIn(targets).addPage();
    const { write } = page;
    page.write = (text) => write.call(page, `wrapped ${text}`);
    page.write('x');
    page.write = write;
    page.write('y');
    expect(linesIn(targets)).toEqual(Array(2).fill([['wrapped x', 'y']]));
  });
});

describe('a promise', () => {
  test('that a call returns is waited for', async () => {
    const targets = docs();
    const page = standIn(targets).addPage();
    expect(await page.run((own) => sleep(own.doc.name === 'a' ? 1 : 20).then(() => own.write('late')))).toBe(
      page,
    );
    expect(linesIn(targets)).toEqual(Array(2).fill([['late']]));
  });

  test('in a property is one of all, and reading it adds no unhandled rejection', async () => {
    const failed = Promise.reject('no');
    failed.catch(() => {});
    const holders = [{ ready: Promise.resolve(1) }, { ready: failed }];
    const reads = [
      () => given(...holders).ready,
      () => standIn(holders).ready,
      () => standIn(holders, { properties: ['ready'] }).ready,
    ];
    expect(await unhandledDuring(() => reads.forEach((read) => read()))).toEqual([]);
    for (const read of reads) await expect(read()).rejects.toBe('no');
  });

  test('of a subclass with no methods of its own is waited for too', () => {
    class Traced extends Promise<unknown> {}
    expect(types.isProxy(given(Traced.resolve(1), Traced.resolve(2)))).toBe(false);
  });
});

describe('another thenable', () => {
  const builder = (answer) => ({
    parts: [],
    sent: [],
    add(part) {
      this.parts.push(part);
      return this;
    },
    then(resolve, reject) {
      this.sent.push(this.parts.join());
      return sleep(1).then(answer).then(resolve, reject);
    },
  });

  test('is sent when it is awaited, and calls back once', async () => {
    const builders = [builder(() => 1), builder(() => 2)];
    const query = given(...builders).add('a');
    await sleep(5);
    const callback = jest.fn();
    await query.add('b').then(callback);
    expect([callback.mock.calls, builders.map(({ sent }) => sent)]).toEqual([[[1]], [['a,b'], ['a,b']]]);
  });

  test("loses no later target's failure", async () => {
    const query = () =>
      given(
        builder(() => 1),
        builder(() => Promise.reject('no')),
      );
    const ended = jest.fn();
    expect(await query().catch((error) => error)).toBe('no');
    await expect(query().finally(ended)).rejects.toBe('no');
    expect(ended).toHaveBeenCalledTimes(1);
  });

  test.each([['add'], ['add', 'then']].map((methods) => [methods]))(
    'may be the target itself, with the methods %p',
    async (methods) => {
      const builders = [builder(() => 1), builder(() => Promise.reject('no'))];
      await expect(Promise.resolve(standIn(builders, { methods }).add('a').add('b'))).rejects.toBe('no');
      expect(builders.map(({ sent }) => sent)).toEqual([['a,b'], ['a,b']]);
    },
  );

  test.each([
    ['a value', () => 1, {}],
    ['a promise', async () => 1, {}],
    ['a promise, one at a time', async () => 1, { concurrency: 1 }],
  ])('is waited for if the first target gave %s', async (_, first, options) => {
    const targets = [running(first), running(() => builder(() => Promise.reject('no')))];
    await expect(standIn(targets, options).run()).rejects.toBe('no');
  });

  test("that returns itself is refused under 'primary', whatever takes the failures", () => {
    const builders = [builder(() => 1), builder(() => 2)];
    const tee = standIn(builders, { result: 'primary', errors() {} });
    for (let i = 0; i < 2; i++)
      expect(() => tee.add('a')).toThrow(usageError(/^Tee\.add: .*half built\. Use result: 'mirror'/));
    expect(builders.map(({ sent }) => sent)).toEqual([[], []]);
  });
});

describe("'primary' on an added method", () => {
  const primary = (answers, options?) => standIn(answers.map(returning), { result: 'primary', ...options });

  test.each([{}, { errors() {} }, { async: true }])(
    "refuses a later target's own child, under %p",
    async (options) => {
      const tee = primary(twice(returning), options);
      for (let i = 0; i < 2; i++) {
        await expect((async () => tee.run())()).rejects.toEqual(
          usageError(/^Tee\.run: .*only the first.*'mirror'/),
        );
      }
      const children = twice(returning);
      given(...children).run();
      expect(callCounts(children)).toEqual([1, 1]);
    },
  );

  test('lets through what is no child', () => {
    const shared = returning();
    const withRun = (object) => Object.assign(object, { run() {} });
    const makers = [
      () => new Doc(),
      () => shared,
      ...[Array, Map, Set, Date].map((Type) => () => withRun(new Type())),
    ];
    for (const answers of makers.map(twice)) expect(primary(answers).run()).toBe(answers[0]);
    expect(standIn([running(() => 1)], { result: 'primary' }).run()).toBe(1);
  });
});

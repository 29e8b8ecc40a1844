/** Under `cancel` with a place: which signal is the caller's, and which calls get one at all. */
import { runInNewContext } from 'node:vm';
import { Collection, composite, fanOutsOf, forAll, multicast } from 'forall-decorators';
import { abortedAfter, callCounts, caught, hanging, hub, returning, running } from '../support/helpers';
import { settle, usageError, useFakeTimers } from '../support/helpers';

useFakeTimers();

const inInit = { arg: 1, property: 'signal' };
const aSignal = expect.any(AbortSignal);
const url = 'http://127.0.0.1/';
const gaveUp = () => AbortSignal.abort('gave up');

describe('a signal that args moves to the place', () => {
  const inOptions = { arg: 2, property: 'abortSignal' };

  test.each([
    ['an argument', { arg: 2 }, (signal) => signal, (given) => given],
    ["an argument's signal", { arg: 2 }, (signal) => ({ signal }), ({ signal }) => signal],
    ["a Request's signal", { arg: 2 }, (signal) => new Request(url, { signal }), ({ signal }) => signal],
    ['an argument, into an object', inOptions, (signal) => signal, (abortSignal) => ({ abortSignal })],
    ["an argument's property", inOptions, (abortSignal) => ({ abortSignal }), (given) => ({ ...given })],
  ])("is the caller's, if it is %s", async (_, cancel, wrap, move) => {
    const targets = [hanging(), hanging()];
    const args = ([text, given]) => ['books', text, move(given)];
    const owner = hub(targets, { cancel, args, result: 'settled', async: true });
    expect(await settle(owner.run('a', wrap(abortedAfter(5))))).toEqual({ error: 'gave up', at: 5 });
    await expect(owner.run('b', wrap(gaveUp()))).rejects.toBe('gave up');
    expect(callCounts(targets)).toEqual([1, 1]);
  });

  test("stops only its own target, if each gets another of the caller's", () => {
    const checking = () => running((signal) => signal.aborted);
    const args = ([, ...signals], _target, key) => [signals[key]];
    const owner = hub([checking(), checking()], { cancel: { arg: 0 }, args, result: 'all' });
    expect(owner.run('text', gaveUp(), new AbortController().signal)).toEqual([true, false]);
  });

  test('gives way to one that the caller put in the place', () => {
    const owner = hub([returning()], { cancel: { arg: 0 }, args: ([, second]) => [second] });
    expect(caught(() => owner.run(gaveUp(), new AbortController().signal))).toBe('gave up');
  });
});

describe('with args', () => {
  test.each([
    [{ arg: 1 }, aSignal],
    [inInit, { signal: aSignal }],
  ])('only the list that it returns needs room for a signal at %p', (cancel, added) => {
    const target = returning();
    hub([null, target], { cancel, missing: { value: 0 }, args: ([user, name]) => [`/${user}/${name}`] }).run(
      'a',
      'b',
    );
    expect(target.run.mock.calls).toEqual([['/a/b', added]]);
  });

  test('a wrong argument that it passes on still fails the whole call', () => {
    const owner = hub([returning()], { cancel: { arg: 1 }, args: (args) => args, errors() {} });
    expect(() => owner.run('a', new AbortController())).toThrow(usageError(/found AbortController in/));
  });
});

describe("a Request's signal in argument 0", () => {
  const failover = (targets, options?) =>
    hub(targets, { cancel: inInit, quorum: 1, concurrency: 1, ...options });

  test.each([
    ['a Request', Request],
    ["a subclass's", class extends Request {}],
    [
      "another realm's",
      runInNewContext('(class { constructor(url, init) { this.signal = init.signal } clone() {} })'),
    ],
  ])("is the caller's for %s", async (_, Type) => {
    const targets = [hanging(), returning()];
    const request = new Type(url, { signal: abortedAfter(5) });
    expect(await settle(failover(targets).run(request, { method: 'PUT' }))).toEqual({
      error: 'gave up',
      at: 5,
    });
    expect(targets[0].run.mock.lastCall[1].signal.reason).toBe('gave up');
    expect(caught(() => failover(targets).run(request, { signal: undefined }))).toBe('gave up');
    expect(callCounts(targets)).toEqual([1, 0]);
  });

  const aborted = () => new Request(url, { signal: gaveUp() });

  test("is the caller's although args gives each target a clone", () => {
    const owner = failover([returning()], { args: ([request]) => [request.clone()] });
    expect(caught(() => owner.run(aborted()))).toBe('gave up');
  });

  test('stops only its target, if args made that Request', () => {
    const checking = () => running((_, { signal }) => signal.aborted);
    const args = (_args, _target, key) => [key === 0 ? aborted() : url];
    expect(hub([checking(), checking()], { cancel: inInit, args, result: 'all' }).run()).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    ['beside signal: null', inInit, () => [aborted(), { signal: null }]],
    ['beside another signal', inInit, () => [aborted(), { signal: new AbortController().signal }]],
    ['under another place', { arg: 1 }, () => [aborted()]],
    ['under another property', { arg: 1, property: 'abortSignal' }, () => [aborted()]],
    ['of an object that is no Request', inInit, () => [{ url, signal: gaveUp() }]],
  ])('does not count %s', (_, cancel, given) => {
    expect(hub([returning('sent')], { cancel, result: 'all' }).run(...given())).toEqual(['sent']);
  });
});

describe.each([
  [
    'multicast',
    (targets, options) => multicast(targets, options).run(),
    (many, name, ...args) => many[name](...args),
  ],
  [
    'Collection',
    (targets, options) => Collection.from(targets).using(options).call('run'),
    (many, name, ...args) => many.call(name, ...args),
  ],
])("a later step of a %s's chain", (_, start, step) => {
  const options = { cancel: { arg: 1 } };

  test('gets no signal unless the caller passes one there', () => {
    const list = [];
    expect([...step(start([returning('value of k')], options), 'slice', 6)]).toEqual(['of k']);
    expect([...step(step(start([returning(' abc')], options), 'trim'), 'slice', 0, 2)]).toEqual(['ab']);
    step(start([returning(list)], options), 'push', 1);
    expect(list).toEqual([1]);
  });

  test('is cancelled by one that the caller passes', async () => {
    const next = hanging();
    const pending = step(start([returning(next)], options), 'run', 'a', abortedAfter(5));
    expect(await settle(pending)).toEqual({ error: 'gave up', at: 5 });
    expect(next.run.mock.lastCall[1].reason).toBe('gave up');
  });
});

test("a place that is given anew to a Collection's results applies to every call", () => {
  const [options, next] = [{ cancel: { arg: 0 } }, returning()];
  Collection.of(returning(next)).using(options).call('run').using(options).call('run');
  expect(next.run.mock.calls).toEqual([[aSignal]]);
});

describe('a default of @composite', () => {
  test('hedge goes only to the members that have a quorum, from wherever', () => {
    @composite('servers', { hedge: 200 })
    class Api {
      servers = [returning(), returning()];
      @forAll('servers', { to: 'run', quorum: 1 }) get() {}
      @forAll('servers', { to: 'run' }) close() {}
    }
    @composite('servers', { quorum: 1 })
    class Voting extends Api {
      @forAll('servers', { to: 'run' }) put() {}
    }
    const api = new Voting();
    for (const name of ['get', 'close', 'put']) api[name]();
    expect(callCounts(api.servers)).toEqual([3, 1]);
    const hedged = fanOutsOf(Voting).filter(({ options }) => options.hedge);
    expect(hedged.map(({ name }) => name)).toEqual(['put', 'get']);
  });

  test.each([
    [
      'cancel',
      { cancel: { arg: 1 } },
      {},
      '"cancel" found a string in argument 1. Pass an AbortSignal there',
    ],
    ['timeout', { timeout: ([key]) => key }, {}, '"timeout" returned a string. Return .* or undefined'],
    ['quorum', { quorum: 1 }, { result: 'pipe' }, '"quorum" cannot be combined with .* in turn'],
    ['async', { async: 'never' }, { quorum: 1 }, '"quorum" cannot be combined with .* waited for'],
  ])('is named as such when %s is at fault', (name, defaults, own, start) => {
    @composite('stores', { errors: 'collect', ...defaults })
    class Store {
      stores = [{ put() {} }];
      @forAll('stores', own) put(key, value) {}
    }
    expect(() => new Store().put('k', 'v')).toThrow(
      usageError(
        `^Store.put: ${start}. "${name}" came from @composite: move it to the members that it suits.$`,
      ),
    );
  });

  test("is not blamed for the member's own option", () => {
    @composite('stores', { cancel: { arg: 2 } })
    class Store {
      stores = [{ put() {} }];
      @forAll('stores', { cancel: { arg: 1 } }) put(key, value) {}
    }
    expect(() => new Store().put('k', 'v')).toThrow(usageError(/there, or correct "cancel".$/));
  });
});

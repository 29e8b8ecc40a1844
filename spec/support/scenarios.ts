/** Random dispatches, and a way to play one against the library and record all that can be seen of it. */
import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { defineForAll, FanOutError, MissingMemberError, TimeoutError } from 'forall-decorators';

const target = fc.record({
  does: fc.oneof(
    { weight: 3, arbitrary: fc.constant('return') },
    {
      weight: 5,
      arbitrary: fc.constantFrom('throw', 'resolve', 'resolve', 'reject', 'hang', 'lack', 'absent'),
    },
  ),
  value: fc.constantFrom(undefined, null, false, 0, 1, 'text'),
  delay: fc.integer({ min: 1, max: 9 }),
  changes: fc.constantFrom('nothing', 'nothing', 'add', 'clear'),
  chosen: fc.boolean(),
  aborts: fc.integer({ min: 0, max: 11 }).map((n) => n === 11),
});

const rarely = fc.constantFrom(false, false, false, true);

const drawn = fc.record({
  targets: fc.array(target, { maxLength: 11, size: 'max' }),
  collection: fc.constantFrom('array', 'Set', 'Map', 'record'),
  given: fc.array(fc.nat(9), { maxLength: 3 }),
  result: fc.constantFrom(
    'none',
    'all',
    'keyed',
    'first',
    'primary',
    'every',
    'some',
    'pipe',
    'settled',
    'this',
    'reduce',
  ),
  errors: fc.constantFrom('stop', 'fail-fast', 'collect', 'handler', 'rethrow'),
  missing: fc.constantFrom('throw', 'skip', { value: 'stand-in' }),
  concurrency: fc.constantFrom(Infinity, 1, 2, 3),
  timeout: fc.constantFrom(Infinity, 4),
  async: rarely,
  where: rarely,
  args: rarely,
  reverse: rarely,
  invoke: rarely,
  until: fc.constantFrom(false, false, false, false, 'stops', 'throws'),
  timeoutAsFunction: rarely,
  // When the signal is aborted, unless a target does it sooner.
  signal: fc.constantFrom(false, false, false, false, false, 'not given', 'never', 'before', 3, 7),
  onlyPromises: rarely,
});

const complete = (scenario) => ({
  ...scenario,
  targets: scenario.targets.map((t, id) => ({
    ...t,
    id,
    key: ['Map', 'record'].includes(scenario.collection) ? `k${id}` : id,
    does: fitting(t.does, scenario),
  })),
});

export const scenarios = drawn.map(complete);

/** `async` members without callbacks or limits. They have a fast path of their own, which chance seldom reaches. */
export const parallelScenarios = drawn.map((scenario) =>
  complete({
    ...scenario,
    ...{ async: true, concurrency: Infinity, timeout: Infinity, missing: 'throw', reverse: false },
    ...{ where: false, args: false, invoke: false, until: false, signal: false, timeoutAsFunction: false },
  }),
);

function fitting(does, { timeout, signal, collection, onlyPromises }) {
  const hasNoEnd = does === 'hang' && timeout === Infinity && typeof signal !== 'number';
  if (onlyPromises && (hasNoEnd || !['reject', 'hang'].includes(does))) return 'resolve';
  // A Set holds null only once.
  return hasNoEnd || (does === 'absent' && collection === 'Set') ? 'lack' : does;
}

function collect(kind, entries) {
  if (kind === 'Map') return new Map(entries);
  if (kind === 'record') return Object.fromEntries(entries);
  const values = entries.map(([, value]) => value);
  return kind === 'Set' ? new Set(values) : values;
}

function change(collection, how, intruder) {
  if (how === 'add') {
    if (Array.isArray(collection)) collection.unshift(intruder);
    else if (collection instanceof Set) collection.add(intruder);
    else if (collection instanceof Map) collection.set('intruder', intruder);
    else collection.intruder = intruder;
  } else if (how === 'clear') {
    if (Array.isArray(collection)) collection.length = 0;
    else if (collection.clear) collection.clear();
    else for (const key of Object.keys(collection)) delete collection[key];
  }
}

/** Errors as plain data, so that they can be compared. */
function plain(error) {
  if (error instanceof FanOutError) {
    expect(error.errors).toEqual(error.failures.map((failure) => failure.error));
    return error.failures.map((failure) => [failure.key, plain(failure.error)]);
  }
  if (error instanceof MissingMemberError) return 'missing';
  return error instanceof TimeoutError ? 'timeout' : error;
}

/** Needs fake timers. With `warm`, a harmless call comes first, so that generated code is ready for the real one. */
export async function play(scenario, warm) {
  const { targets, errors, result, timeout } = scenario;
  const seen = { calls: [], reported: [] };
  const start = Date.now();
  const timers = new Set();
  const running = new Map();
  const controller = new AbortController();
  const abort = () => controller.abort('aborted');
  let signal;
  let peak = 0;

  const later = ({ id, delay }, finish) =>
    new Promise((resolve, reject) => {
      running.set(id, Date.now());
      peak = Math.max(peak, [...running.values()].filter((since) => Date.now() - since < timeout).length);
      if (!finish) return;
      const timer = setTimeout(
        () => (timers.delete(timer), running.delete(id), finish(resolve, reject)),
        delay,
      );
      timers.add(timer);
    });

  const build = (t) => {
    if (t.does === 'absent') return null;
    if (t.does === 'lack') return {};
    return {
      run(...args) {
        seen.calls.push({ id: t.id, args, at: Date.now() - start });
        change(owner.parts, t.changes, { run: () => seen.calls.push('intruder') });
        if (t.aborts) abort();
        if (t.does === 'throw') throw `error ${t.id}`;
        if (t.does === 'resolve') return later(t, (resolve) => resolve(t.value));
        if (t.does === 'reject') return later(t, (_, reject) => reject(`error ${t.id}`));
        return t.does === 'hang' ? later(t) : t.value;
      },
    };
  };

  const handler = ({ key, error }) => {
    seen.reported.push([key, plain(error)]);
    if (errors === 'rethrow') throw `handler ${key}`;
  };

  const invoke = (target, args, key, method) => (target[method] ? target[method](...args) : `lacking ${key}`);

  const until = (value) => {
    if (value === 1 && scenario.until === 'throws') throw 'until';
    return value === 1;
  };

  class Owner {}
  defineForAll(Owner, 'run', 'parts', {
    result: result === 'reduce' ? (all) => ({ all }) : result,
    errors: errors === 'handler' || errors === 'rethrow' ? handler : errors,
    missing: scenario.missing,
    concurrency: scenario.concurrency,
    timeout: scenario.timeoutAsFunction ? () => (timeout === Infinity ? undefined : timeout) : timeout,
    signal: scenario.signal ? () => signal : undefined,
    async: scenario.async,
    reverse: scenario.reverse,
    where: scenario.where ? (_t, _args, key) => targets.find((t) => t.key === key).chosen : undefined,
    args: scenario.args ? (args, _t, key) => [...args, key] : undefined,
    invoke: scenario.invoke ? invoke : undefined,
    until: scenario.until ? until : undefined,
  });
  const owner = new Owner();
  if (warm) {
    owner.parts = collect(
      scenario.collection,
      targets.map(({ key }) => [key, { run() {} }]),
    );
    owner.run(...scenario.given);
  }
  if (scenario.signal !== 'not given') signal = controller.signal;
  if (scenario.signal === 'before') abort();
  if (typeof scenario.signal === 'number') {
    const timer = setTimeout(() => (timers.delete(timer), abort()), scenario.signal);
    timers.add(timer);
  }
  owner.parts = collect(
    scenario.collection,
    targets.map((t) => [t.key, build(t)]),
  );

  let strayTimers;
  let strayListeners;
  const end = (how) => (value) => {
    if (value === owner) value = 'owner';
    else if (how === 'error') value = plain(value);
    else if (result === 'settled')
      value = value.map((entry) => ('reason' in entry ? { ...entry, reason: plain(entry.reason) } : entry));
    seen.end = { [how]: value, at: Date.now() - start };
    strayTimers = jest.getTimerCount() - timers.size;
    strayListeners = getEventListeners(controller.signal, 'abort').length;
  };

  let returned;
  try {
    returned = owner.run(...scenario.given);
    if (!(returned instanceof Promise)) end('value')(returned);
  } catch (error) {
    end('error')(error);
  }
  seen.isPromise = returned instanceof Promise;
  if (seen.isPromise) returned.then(end('value'), end('error'));
  if (seen.isPromise || timers.size > 0) await jest.runAllTimersAsync();
  return { seen, peak, strayTimers, strayListeners };
}

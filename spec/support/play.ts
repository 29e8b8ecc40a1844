/** Runs a scenario against the library, and records all that can be seen of it. */
import { getEventListeners } from 'node:events';
import { composite, defineForAll } from 'forall-decorators';
import { FanOutError, MissingMemberError, TimeoutError, UsageError } from 'forall-decorators';
import { limitOf } from './scenarios';
import { unhandledDuring } from './unhandled';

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

/** Some subclasses start their work in `then`, so it must not be called twice. */
class Counting extends Promise<unknown> {
  static get [Symbol.species]() {
    return Promise;
  }
  thens = 0;
  then(...callbacks) {
    this.thens++;
    return super.then(...callbacks);
  }
}

const targetLabels = new WeakMap();

/** Errors, targets and their promises as plain data, so that they can be compared. */
function plain(value) {
  if (targetLabels.has(value)) return targetLabels.get(value);
  if (value instanceof FanOutError) {
    expect(value.errors).toEqual(value.failures.map((failure) => failure.error));
    return value.failures.map((failure) => [failure.key, plain(failure.error)]);
  }
  if (value instanceof MissingMemberError) return 'missing';
  if (value instanceof TimeoutError) return 'timeout';
  if (value instanceof UsageError) return 'misuse';
  if (value?.name === 'AbortError') return 'not needed';
  if (value instanceof Promise) return value.label;
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Map) return new Map(plain([...value]));
  return value?.constructor === Object ? Object.fromEntries(plain(Object.entries(value))) : value;
}

function optionsOf(scenario, { signal, onFailure }) {
  const { targets, errors, result, timeout } = scenario;
  const handler = (failure) => {
    onFailure(failure);
    if (errors === 'rethrow') throw `handler ${failure.key}`;
  };
  const invoke = (target, args, key, method) => (target[method] ? target[method](...args) : `lacking ${key}`);
  const orNone = (ms) => (ms === Infinity ? undefined : ms);
  const each = (_t, _args, key) =>
    orNone(
      limitOf(
        scenario,
        targets.find((t) => t.key === key),
      ),
    );
  const until = (value) => {
    if (value === 1 && scenario.until === 'throws') throw 'until';
    return value === 1;
  };
  return {
    result: result === 'reduce' ? (all) => ({ all }) : result,
    errors: errors === 'handler' || errors === 'rethrow' ? handler : errors,
    missing: scenario.missing,
    concurrency: scenario.concurrency,
    quorum: scenario.quorum === 'a third' ? (size) => Math.floor(size / 3) + 1 : scenario.quorum,
    hedge: scenario.hedge !== undefined && scenario.timeoutAsFunction ? () => scenario.hedge : scenario.hedge,
    timeout: timeout === 'each' ? { each } : scenario.timeoutAsFunction ? () => orNone(timeout) : timeout,
    signal: scenario.signal ? signal : undefined,
    cancel: scenario.cancel ? cancelOption(scenario) : undefined,
    async: scenario.async,
    reverse: scenario.reverse,
    to: scenario.to,
    where: scenario.where ? (_t, _args, key) => targets.find((t) => t.key === key).chosen : undefined,
    args: scenario.args ? (args, _t, key) => [...args.slice(0, scenario.given.length), key] : undefined,
    invoke: scenario.invoke ? invoke : undefined,
    until: scenario.until ? until : undefined,
  };
}

function cancelOption({ place, placeByFunction }) {
  if (!place) return (args, signal) => [...args, signal];
  return placeByFunction ? (args, signal) => withSignalAt(place, args, signal) : place;
}

const withSignalAt = ({ arg, property }, args, signal) =>
  Object.assign([...args], { [arg]: property ? { signal } : signal });

function callersArgs({ given, place, caller }, signal) {
  if (caller === 'not given') return given;
  return withSignalAt(place, given, signal);
}

/** Takes a target's own signal out of its arguments, with the `undefined`s that fill the list up to it. */
function takeSignal({ place }, args) {
  if (!place) return args.pop();
  const [holder] = args.splice(place.arg);
  args.length = args.findLastIndex((arg) => arg !== undefined) + 1;
  return place.property ? holder[place.property] : holder;
}

/** A limit that would not hold is refused as the member's own, so it is given as a default. */
function defineWithDefaults(Owner, options) {
  const idle = [
    ...(options.async === 'never' ? ['timeout', 'concurrency'] : []),
    ...(options.quorum && options.errors === 'fail-fast' ? ['errors'] : []),
  ];
  const those = (isIdle) =>
    Object.fromEntries(Object.entries(options).filter(([name]) => idle.includes(name) === isIdle));
  defineForAll(Owner, 'run', 'parts', those(false));
  composite('parts', those(true))(Owner);
}

/** Needs fake timers. With `warm`, a harmless call comes first, so that generated code is ready for the real one. */
export async function play(scenario, warm) {
  const { targets, to: name = 'run' } = scenario;
  const seen = { calls: [], reported: [], aborts: {} };
  const start = Date.now();
  const timers = new Set();
  const running = new Map();
  const promises = [];
  const controller = new AbortController();
  const abort = () => controller.abort('aborted');
  const caller = new AbortController();
  const cancel = () => caller.abort('cancelled');
  // Holding them keeps their links to the caller's signal from being collected.
  const ownSignals = [];
  let signal;
  let peak = 0;

  function after(delay, work) {
    const timer = setTimeout(() => (timers.delete(timer), work()), delay);
    timers.add(timer);
  }

  function later(t, finish) {
    const { id, delay, isSubclass } = t;
    const promise = new (isSubclass ? Counting : Promise)((resolve, reject) => {
      running.set(id, { timesOut: Date.now() + limitOf(scenario, t), reject });
      peak = Math.max(peak, [...running.values()].filter(({ timesOut }) => Date.now() < timesOut).length);
      if (finish) after(delay, () => (running.delete(id), finish(resolve, reject)));
    });
    promises.push(promise);
    return Object.assign(promise, { label: `promise ${id}` });
  }

  function listen({ id }, ownSignal) {
    ownSignals.push(ownSignal);
    ownSignal.addEventListener('abort', () => {
      seen.aborts[id] = {
        why: plain(ownSignal.reason),
        at: Date.now() - start,
        callsBefore: seen.calls.length,
      };
      if (scenario.cancel === 'obeyed') running.get(id)?.reject('an answer to its abort');
    });
  }

  const isAwaited = (t) => !seen.end && t.delay <= limitOf(scenario, t);

  const built = new Map();
  const valueOf = ({ value }) => built.get(value) ?? value;

  const build = (t) => {
    if (t.does === 'absent') return null;
    if (t.does === 'lack') return {};
    const target = {
      [name](...args) {
        if (scenario.cancel) listen(t, takeSignal(scenario, args));
        seen.calls.push({ id: t.id, args: plain(args), at: Date.now() - start });
        change(owner.parts, t.changes, { [name]: () => seen.calls.push('intruder') });
        if (t.aborts) abort();
        if (t.cancels) cancel();
        if (t.does === 'throw') throw `error ${t.id}`;
        if (t.does === 'resolve') return later(t, (resolve) => resolve(valueOf(t)));
        if (t.does === 'reject')
          return later(
            t,
            (_, reject) => (reject(`error ${t.id}`), t.cancelsAfter && isAwaited(t) && cancel()),
          );
        return t.does === 'hang' ? later(t) : valueOf(t);
      },
    };
    built.set(`target ${t.id}`, target);
    targetLabels.set(target, `target ${t.id}`);
    return target;
  };

  class Owner {}
  const onFailure = ({ key, error }) => seen.reported.push([key, plain(error)]);
  const options = optionsOf(scenario, { signal: () => signal, onFailure });
  if (scenario.isStandIn) composite('parts', { ...options, methods: ['run'] })(Owner);
  else defineWithDefaults(Owner, options);
  const owner = new Owner();
  const fill = (make) =>
    (owner.parts = collect(
      scenario.collection,
      targets.map((t) => [t.key, make(t)]),
    ));
  if (warm && !scenario.quorum) {
    fill(() => ({ [name]() {} }));
    owner.run(...scenario.given);
  }
  fill(build);

  if (scenario.signal !== 'not given') signal = controller.signal;
  if (scenario.signal === 'before') abort();
  if (typeof scenario.signal === 'number') after(scenario.signal, abort);
  if (scenario.caller === 'before') cancel();
  if (typeof scenario.caller === 'number') after(scenario.caller, cancel);
  const hearFirst = () => {
    if (!scenario.heardFirst || seen.end || Date.now() === start) return;
    for (const { reject } of running.values()) reject('an error of its own');
  };
  controller.signal.addEventListener('abort', hearFirst);

  let strayListeners;
  const end = (how) => (value) => {
    seen.end = { [how]: value === owner ? 'owner' : plain(value), at: Date.now() - start };
    seen.timersAtEnd = jest.getTimerCount() - timers.size;
    strayListeners = getEventListeners(controller.signal, 'abort').filter((l) => l !== hearFirst).length;
  };

  const unhandled = await unhandledDuring(async () => {
    seen.isPromise = false;
    try {
      const returned = owner.run(...callersArgs(scenario, caller.signal));
      seen.isPromise = returned instanceof Promise && !promises.includes(returned);
      if (seen.isPromise) returned.then(end('value'), end('error'));
      else end('value')(returned);
    } catch (error) {
      end('error')(error);
    }
    if (seen.isPromise || timers.size > 0) await jest.runAllTimersAsync();
  });
  const mostThens = Math.max(0, ...promises.map(({ thens }) => thens ?? 0));
  return { seen: { ...seen, unhandled }, peak, mostThens, strayListeners };
}

import { composite, defineForAll } from 'forall-decorators';

/** An owner whose `run` dispatches to `targets`. `defaults` go to `@composite`. */
export function hub(targets, options?, defaults?) {
  class Hub {
    declare run: (...args) => unknown;
    constructor(public targets) {}
  }
  defineForAll(Hub, 'run', 'targets', options);
  if (defaults) composite('targets', defaults)(Hub);
  return new Hub(targets);
}

export const running = (work) => ({ run: jest.fn(work) });
export const returning = (value?) => running(() => value);
export const throwing = (error) =>
  running(() => {
    throw error;
  });

export const rejected = (error) => running(() => Promise.reject(error));

export const sleep = (ms, value?) => new Promise((resolve) => setTimeout(resolve, ms, value));
export const resolving = (ms, value?) => running(() => sleep(ms, value));
export const rejecting = (ms, error) => running(() => sleep(ms).then(() => Promise.reject(error)));
export const hanging = () => running(() => new Promise(() => {}));

export function deferred() {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
}

export function abortedAfter(ms, reason = 'gave up') {
  const controller = new AbortController();
  setTimeout(() => controller.abort(reason), ms);
  return controller.signal;
}

/** Gives each test of the file a fake clock. */
export function useFakeTimers() {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());
}

export const callCounts = (targets) => targets.map(({ run }) => run.mock.calls.length);

export function caught(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** Runs the fake timers out, and gives the promise's outcome with the time at which it came. */
export async function settle(promise) {
  const start = Date.now();
  const outcome = promise.then(
    (value) => ({ value, at: Date.now() - start }),
    (error) => ({ error, at: Date.now() - start }),
  );
  await jest.runAllTimersAsync();
  return outcome;
}

export const usageError = (pattern) =>
  expect.objectContaining({
    name: 'UsageError',
    code: 'ERR_FORALL_USAGE',
    message: expect.stringMatching(pattern),
  });

/** For specs of code that calls `fetch`. The sockets are real, and the clock moves only when a spec moves it. */
import { until } from './servers';

export const hangs = () => {};
export const says = (body) => (response) => response.end(body);
export const fails = (response) => response.writeHead(503).end('down');
export const answers = (status) => (response) => response.writeHead(status).end();
export const stallsAfter = (status) => (response) => response.writeHead(status).write('first half, ');
export const redirectsToLogin = (response, { url }) =>
  url === '/login' ? response.end('Please log in') : response.writeHead(302, { Location: '/login' }).end();

export const allClosed = (servers) => until(() => servers.every(({ open }) => open === 0));
export const requests = (servers) => servers.map((server) => server.requests);

/** Stops the clock, for `AbortSignal.timeout` too. Undo it with `jest.restoreAllMocks`. */
export function stopClock() {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
  jest.spyOn(globalThis, 'fetch');
  jest.spyOn(AbortSignal, 'timeout').mockImplementation((ms) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new DOMException('Aborted due to timeout', 'TimeoutError')), ms);
    return controller.signal;
  });
}

/** Waits until the servers have every request that was sent. */
export const allArrived = (servers) =>
  until(() => requests(servers).reduce((sum, count) => sum + count) === fetch.mock.calls.length);

/** Moves the clock in steps, and lets the requests arrive before each. */
export async function pass(ms, servers) {
  for (let passed = 0; passed < ms; passed += 200) {
    await allArrived(servers);
    await jest.advanceTimersByTimeAsync(200);
  }
}

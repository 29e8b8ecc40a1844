/** Each recipe that calls `fetch`, and the demo, on a bad day. Each has to end in time, say why and close its requests. */
import { inspect } from 'node:util';
import { Webhook } from '../../demo/service/channels';
import { Notifier } from '../../demo/service/notifier';
import { Replica, ReplicatedStore } from '../../demo/service/store';
import { why } from '../../demo/service/why';
import { recipe } from '../support/examples';
import {
  allArrived,
  allClosed,
  answers,
  hangs,
  pass,
  redirectsToLogin,
  stallsAfter,
  stopClock,
} from '../support/network';
import { refusing, serve, stopServers, until } from '../support/servers';

beforeEach(stopClock);
afterEach(() => (stopServers(), jest.restoreAllMocks()));

const report = jest.fn();
beforeEach(() => report.mockClear());

const fromRecipe = (title, use) => async (urls) => {
  const owner = await recipe(title, urls, { console: { error: report } });
  return (signal) => use(owner, signal);
};
const get = (owner, signal) => owner.get('/', signal);
const notifier = (urls) =>
  new Notifier(new Map(urls.map((url) => [url, new Webhook(url)])), { timeout: 1000 }, report);
const store = (urls) =>
  new ReplicatedStore(Object.fromEntries(urls.map((url) => [url, new Replica(`${url}/`)])), report);

/**
 * `limit` is the time by which it has ended with all its requests closed, if all its servers hang.
 * `headersOnly` says that it takes a good status for success, and `finishes` that the caller cannot stop its requests.
 * `followsRedirects` says that it stands in for `fetch`, with which fetch-recipe.spec.ts compares it.
 */
const subjects = Object.entries({
  'first server': {
    servers: 3,
    limit: 2000,
    headersOnly: true,
    make: fromRecipe('The first server to answer', get),
  },
  failover: { servers: 2, limit: 4000, make: fromRecipe('Failover', get) },
  hedge: { servers: 3, limit: 2400, make: fromRecipe('A hedged request', get) },
  'fetch with failover': {
    ...{ servers: 2, limit: 4000, headersOnly: true, followsRedirects: true },
    make: fromRecipe('A `fetch` with failover', (owner, signal) =>
      owner
        .fetch(new Request('http://api.example/', { method: 'PUT', body: 'text', signal }))
        .then(async ({ body, status }) => (await body.cancel(), `HTTP ${status}`))
        .catch((error) => error.cause?.code ?? error),
    ),
  },
  alert: {
    ...{ servers: 3, limit: 20_000, headersOnly: true },
    make: fromRecipe('An alert to every channel', (owner, signal) => owner.send('Hi', signal)),
  },
  'majority write': {
    ...{ servers: 3, limit: 2000, headersOnly: true, finishes: true },
    make: fromRecipe('A majority write', (owner, signal) => owner.put('key', 'value', signal)),
  },
  'primary of a shadowed write': {
    ...{ servers: 1, limit: 2000, headersOnly: true },
    make: fromRecipe('A write with shadow copies', (owner, signal) =>
      owner.put('key', 'value', signal).catch((error) => error.cause?.code ?? error),
    ),
  },
  'health check': {
    ...{ servers: 2, limit: 1000, headersOnly: true },
    make: fromRecipe('A health check', (owner, signal) => owner.ping(signal).then(JSON.stringify)),
  },
  "demo's broadcast": {
    ...{ servers: 2, limit: 1000 },
    make: (urls) => async (signal) =>
      (await notifier(urls).broadcast('Hi', signal)).map(({ reason }) => why(reason)).join(),
  },
  "demo's delivery": {
    ...{ servers: 2, limit: 2000 },
    make: (urls) => async (signal) =>
      (await notifier(urls).deliver('Hi', signal)) ??
      report.mock.calls.map(([{ error }]) => why(error)).join(),
  },
  "demo's read": { servers: 3, limit: 2000, make: (urls) => (signal) => store(urls).read('key', signal) },
  "demo's write": {
    ...{ servers: 3, limit: 2000, finishes: true },
    make: (urls) => (signal) => store(urls).write('key', 'value', signal),
  },
});

describe.each(subjects)(
  'the %s',
  (_, { servers: count, limit, headersOnly, finishes, followsRedirects, make }) => {
    const serveAll = (answer) => Promise.all(Array.from({ length: count }, () => serve(answer)));

    /** Starts the call. `said` is what the caller is told, whether it succeeds or fails. */
    async function call(servers, signal?) {
      const start = await make(servers.map(({ url }) => url));
      return { said: start(signal).then(String, String) };
    }

    test('says at once that the servers refuse', async () => {
      expect(await (await call(await refusing(count))).said).toMatch('ECONNREFUSED');
    });

    test.each([
      ...(followsRedirects ? [] : [['redirect to a login page', redirectsToLogin, 'HTTP 302']]),
      ['fail, and stall in mid-body', stallsAfter(503), 'HTTP 503'],
    ])('says at once that the servers %s', async (_, answer, cause) => {
      const servers = await serveAll(answer);
      expect(await (await call(servers)).said).toMatch(cause);
      await allArrived(servers);
      await allClosed(servers);
    });

    test.each([429, 503])('says at once that the servers answer %p', async (status) => {
      expect(await (await call(await serveAll(answers(status)))).said).toMatch(`HTTP ${status}`);
    });

    test('gives the caller a 400 at once', async () => {
      expect(await (await call(await serveAll(answers(400)))).said).toMatch('400');
    });

    const unanswered = [['hang', hangs], ...(headersOnly ? [] : [['stall in mid-body', stallsAfter(200)]])];

    test.each(unanswered)('times out if the servers %s', async (_, answer) => {
      const servers = await serveAll(answer);
      const { said } = await call(servers);
      await pass(limit, servers);
      expect(await said).toMatch(/timed out|TimeoutError/);
      await allClosed(servers);
    });

    test.each(unanswered)(
      'ends at once for a caller who gives up while the servers %s',
      async (_, answer) => {
        const [servers, controller] = [await serveAll(answer), new AbortController()];
        const { said } = await call(servers, controller.signal);
        await pass(200, servers);
        await allArrived(servers);
        controller.abort('gave up');
        expect(await said).toBe('gave up');
        if (finishes) await pass(limit, servers);
        else expect(report).not.toHaveBeenCalled();
        await allClosed(servers);
      },
    );

    // A lone server's failure ends the call, so it reaches the caller.
    if (count === 1) return;

    test.each([
      ['refuses', async () => (await refusing(1))[0], 'ECONNREFUSED'],
      ['answers 503', () => serve(answers(503)), 'HTTP 503'],
    ])('logs that one server %s, and no target, if the caller then gives up', async (_, failing, cause) => {
      const [first, ...others] = [await failing(), ...(await serveAll(hangs)).slice(1)];
      const controller = new AbortController();
      const { said } = await call([first, ...others], controller.signal);
      await until(() => report.mock.calls.length > 0);
      const logged = inspect(report.mock.calls, { depth: null });
      controller.abort('gave up');
      expect(await said).toMatch('gave up');
      expect(logged).toMatch(cause);
      expect(logged).not.toMatch(/target:|\[(Async)?Function|url:/);
      // What goes on after the abort must not report into the next test.
      if (finishes) await jest.advanceTimersByTimeAsync(limit);
    });
  },
);

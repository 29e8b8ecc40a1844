/** `cancel` against real servers, which count the requests that are left open. */
import { text } from 'node:stream/consumers';
import { FanOutError, TimeoutError } from 'forall-decorators';
import { deferred, hub } from '../support/helpers';
import { hangs, pass, stopClock } from '../support/network';
import { refusing, serve, stopServers, until } from '../support/servers';

beforeEach(stopClock);
afterEach(() => (stopServers(), jest.restoreAllMocks()));

const cancel = ([path], signal) => [path, { signal }];
const clientsOf = (servers) =>
  servers.map(({ url }) => ({
    async run(path, init) {
      const response = await fetch(url + path, init);
      if (!response.ok) throw Object.assign(new Error('Bad status'), { response });
      return response;
    },
  }));

async function expectAllClosed(servers) {
  await until(() => servers.every(({ open }) => open === 0));
  expect(servers.map(({ requests }) => requests > 0)).toEqual(servers.map(() => true));
}

/** Sends its head once the others have their requests, and holds back the end of its body. */
async function answersAfter(others, status) {
  const server = await serve(async (response) => {
    await until(() => others.every(({ open }) => open > 0));
    response.writeHead(status).write('first half, ');
    server.finish = () => response.end('second half');
  });
  return server;
}

test("a race closes the losers' requests, and the winner's body can be read afterwards", async () => {
  const losers = [await serve(hangs), await serve(hangs)];
  const winner = await answersAfter(losers, 200);
  const response = await hub(clientsOf([...losers, winner]), { cancel, quorum: 1, result: 'primary' }).run(
    '/',
  );

  await expectAllClosed(losers);
  winner.finish();
  expect(await response.text()).toBe('first half, second half');
});

test('without cancel, the same race leaves them open', async () => {
  const losers = [await serve(hangs), await serve(hangs)];
  const winner = await answersAfter(losers, 200);
  const response = await hub(clientsOf([...losers, winner]), { quorum: 1, result: 'primary' }).run('/');

  winner.finish();
  await response.text();
  expect(losers.map(({ open }) => open)).toEqual([1, 1]);
});

test("'fail-fast' closes the rest, and the response that the failure carries can be read", async () => {
  const rest = [await serve(hangs), await serve(hangs)];
  const broken = await answersAfter(rest, 500);
  const owner = hub(clientsOf([...rest, broken]), { cancel, result: 'all', errors: 'fail-fast' });
  const error = await owner.run('/').catch((thrown) => thrown);

  await expectAllClosed(rest);
  broken.finish();
  expect(await error.response.text()).toBe('first half, second half');
});

test.each([
  { errors: 'fail-fast' },
  { quorum: 2, result: 'primary' },
  { quorum: 2, result: 'primary', cancel: { arg: 1, property: 'signal' } },
])(
  'a call that fails under %p closes the stream of a success, and not that of the failure',
  async (options) => {
    const answered = deferred();
    const streams = await serve((response) => response.write('first half, '));
    const broken = await serve(async (response) => {
      await answered.promise;
      response.writeHead(500).write('first half, ');
      broken.finish = () => response.end('second half');
    });
    const invoke = (client, args) => client.run(...args).finally(answered.resolve);
    const owner = hub(clientsOf([streams, broken]), { cancel, invoke, ...options });
    const error = await owner.run('/').catch((thrown) => thrown.errors?.[0] ?? thrown);

    await expectAllClosed([streams]);
    broken.finish();
    expect(await error.response.text()).toBe('first half, second half');
  },
);

describe('with a place', () => {
  const inInit = { arg: 1, property: 'signal' };

  test("the server gets the caller's method, header and body", async () => {
    const echo = await serve(async (response, request) =>
      response.end(`${request.method} ${request.headers['x-trace']} ${await text(request)}`),
    );
    const owner = hub(clientsOf([echo]), { cancel: inInit, quorum: 1, result: 'primary' });
    const response = await owner.run('/', { method: 'POST', headers: { 'X-Trace': '7' }, body: 'order' });
    expect(await response.text()).toBe('POST 7 order');
  });

  test("the caller's abort rejects the call, closes every request and blames nobody", async () => {
    const [servers, controller, errors] = [
      [await serve(hangs), await serve(hangs)],
      new AbortController(),
      jest.fn(),
    ];
    const pending = hub(clientsOf(servers), { cancel: inInit, errors }).run('/', {
      signal: controller.signal,
    });
    await until(() => servers.every(({ open }) => open === 1));
    controller.abort('gave up');

    await expect(pending).rejects.toBe('gave up');
    await expectAllClosed(servers);
    expect(errors).not.toHaveBeenCalled();
  });
});

test('a FanOutError says that a server refused', async () => {
  await expect(hub(clientsOf(await refusing(1)), { quorum: 1 }).run('/')).rejects.toThrow(
    /TypeError: fetch failed \(ECONNREFUSED\)$/,
  );
});

test('a time-out closes the request', async () => {
  const servers = [await serve(hangs), await serve(hangs)];
  const failing = hub(clientsOf(servers), { cancel, timeout: 400 })
    .run('/')
    .catch((thrown) => thrown);
  await pass(400, servers);
  const error = await failing;

  expect(error).toBeInstanceOf(FanOutError);
  expect(error.errors).toEqual([expect.any(TimeoutError), expect.any(TimeoutError)]);
  await expectAllClosed(servers);
});

test('20 failovers past a server that hangs leave no request open', async () => {
  const servers = [await serve(hangs), await serve((response) => response.end('spare'))];
  const owner = hub(clientsOf(servers), {
    cancel,
    quorum: 1,
    result: 'primary',
    concurrency: 1,
    timeout: 1000,
  });
  const bodies = Promise.all(Array.from({ length: 20 }, async () => (await owner.run('/')).text()));
  await pass(1000, servers);

  expect(await bodies).toEqual(Array(20).fill('spare'));
  expect(servers[0].requests).toBe(20);
  await expectAllClosed(servers);
});

test("the caller's abort closes every request", async () => {
  const servers = [await serve(hangs), await serve(hangs)];
  const controller = new AbortController();
  const pending = hub(clientsOf(servers), { cancel, signal: () => controller.signal }).run('/');
  await until(() => servers.every(({ open }) => open === 1));
  controller.abort('shutting down');

  await expect(pending).rejects.toBe('shutting down');
  await expectAllClosed(servers);
});

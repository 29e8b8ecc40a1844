/** Runs the recipes that call `fetch` as they stand, with real servers in place of the example origins. */
import { text } from 'node:stream/consumers';
import { runExample } from '../support/examples';
import { sleep } from '../support/helpers';
import { blocks, read } from '../support/markdown';
import { serve, stopServers, until } from '../support/servers';

jest.setTimeout(20_000);
afterEach(stopServers);

const hangs = () => {};
const says =
  (body, ms = 0) =>
  (response) =>
    setTimeout(() => response.end(body), ms);
const fails = (response) => response.writeHead(503).end('down');

/** An instance of the recipe's class, and a server for each of its origins. */
async function recipe(title, answers = [], scope = {}) {
  const servers = await Promise.all(answers.map(serve));
  const [code] = blocks(read('docs/recipes.md').split(`\n## ${title}\n`)[1], 'ts');
  const local = code.replace(/https:\/\/([abc])\.example/g, (_, name) => servers['abc'.indexOf(name)].url);
  const [Class] = Object.values(await runExample(local, scope));
  return { owner: new Class(), servers };
}

const allClosed = (servers) => until(() => servers.every(({ open }) => open === 0));
const requests = (servers) => servers.map((server) => server.requests);

test("the first mirror: the winner's body is read after the others' requests were closed", async () => {
  let finish;
  const failsAndLingers = (response) => response.writeHead(503).write('down');
  const streams = async (response) => {
    await until(() => servers.every((server) => server.requests === 1));
    response.write('first half, ');
    finish = () => response.end('second half');
  };
  const { owner, servers } = await recipe('The first mirror to answer', [failsAndLingers, hangs, streams]);
  const response = await owner.get('/file');
  await allClosed(servers.slice(0, 2));
  finish();
  expect(await response.text()).toBe('first half, second half');
});

describe('failover', () => {
  test('leaves no request open after 20 calls past a server that hangs', async () => {
    const { owner, servers } = await recipe('Failover', [hangs, says('spare')]);
    expect(await Promise.all(Array.from({ length: 20 }, () => owner.get('/')))).toEqual(
      Array(20).fill('spare'),
    );
    await allClosed(servers);
    expect(requests(servers)).toEqual([20, 20]);
  });

  test('leaves the second server alone while the first works', async () => {
    const { owner, servers } = await recipe('Failover', [says('main'), says('spare')]);
    expect([await owner.get('/'), requests(servers)]).toEqual(['main', [1, 0]]);
  });

  test('says why each server failed', async () => {
    const { owner } = await recipe('Failover', [fails, fails]);
    await expect(owner.get('/')).rejects.toThrow(
      /2 targets failed: target 0 .*HTTP 503; target 1 .*HTTP 503/,
    );
  });
});

describe('a hedged request', () => {
  test('goes on to the next servers, and closes the requests that lost', async () => {
    const { owner, servers } = await recipe('A hedged request', [hangs, fails, says('third')]);
    expect(await owner.get('/')).toBe('third');
    await allClosed(servers);
    expect(requests(servers)).toEqual([1, 1, 1]);
  });

  test('sends no further request after an answer', async () => {
    // This pause ends only with its abort, so a slow machine cannot start the next request.
    const pauses = [];
    const setTimeout = (ms, _, { signal }) =>
      new Promise((resolve, reject) => {
        pauses.push([ms, signal]);
        if (ms === 0) resolve();
        signal.addEventListener('abort', reject);
      });
    const scope = { require: (name) => (name.startsWith('node:') ? { setTimeout } : require(name)) };
    const { owner, servers } = await recipe('A hedged request', [says('first'), hangs, hangs], scope);
    expect([await owner.get('/'), requests(servers)]).toEqual(['first', [1, 0, 0]]);
    expect(pauses.map(([ms, { aborted }]) => [ms, aborted])).toEqual([
      [0, false],
      [200, true],
      [400, true],
    ]);
  });
});

describe('a majority write', () => {
  const write = async (third) => {
    const error = jest.fn();
    const parts = await recipe('A majority write', [says(), says(), third], { console: { error } });
    await parts.owner.put('release', '2.4');
    return { ...parts, error };
  };

  test('lets a slow replica finish, and drain waits for it', async () => {
    let [stored, finish] = [];
    const { owner, error } = await write(async (response, request) => {
      stored = `${request.url} ${await text(request)}`;
      finish = () => response.end();
    });
    const drained = jest.fn();
    const draining = owner.drain().then(drained);
    await until(() => finish);
    await sleep(20);
    expect(drained).not.toHaveBeenCalled();
    finish();
    await draining;
    expect([stored, error.mock.calls]).toEqual(['/release 2.4', []]);
  });

  test('reports a replica that hangs before drain returns, and closes its request', async () => {
    const { owner, servers, error } = await write(hangs);
    expect(error).not.toHaveBeenCalled();
    await owner.drain();
    expect(error.mock.calls).toEqual([[2, expect.objectContaining({ name: 'TimeoutError' })]]);
    await allClosed(servers);
  });
});

test('the health check says how each back end fared, and closes the request that hangs', async () => {
  const { owner, servers } = await recipe('A health check', [says(), hangs]);
  expect(await owner.ping()).toMatchObject([
    { key: 'search', status: 'fulfilled' },
    { key: 'billing', status: 'rejected', reason: { name: 'TimeoutError' } },
  ]);
  await allClosed(servers);
});

test('latency is logged for each target, even one that fails', async () => {
  const info = jest.fn();
  const { owner } = await recipe("Logging each target's latency", [], { console: { info } });
  owner.indexes.set('titles', { find: async (text) => [text] });
  expect(await owner.find('a')).toEqual([['a']]);
  owner.indexes.set('tags', { find: () => Promise.reject(new Error('Down')) });
  await expect(owner.find('a')).rejects.toThrow('Down');
  expect(info.mock.calls.map(([line]) => line.replace(/\d+/, 'n'))).toEqual(
    ['titles', 'titles', 'tags'].map((name) => `${name} took n ms`),
  );
});

test('your own logic runs once, however many targets there are', async () => {
  const { owner } = await recipe('Your own logic around a fan-out');
  const [debug, message] = [jest.fn(), jest.fn(() => 'ready')];
  owner.sinks = [{ debug }, { debug }];
  owner.debug(message);
  expect([message.mock.calls.length, debug.mock.calls]).toEqual([1, [['ready'], ['ready']]]);
});

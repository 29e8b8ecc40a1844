/** The recipes that write, and the demo's store, when two calls race. And what the recipes log of an error from axios. */
import { text } from 'node:stream/consumers';
import { format } from 'node:util';
import axios from 'axios';
import { Replica, ReplicatedStore } from '../../demo/service/store';
import { sleep } from '../support/helpers';
import { nestExamples, recipe, runExample } from '../support/examples';
import { answers } from '../support/network';
import { serve, stopServers, until } from '../support/servers';

afterEach(() => (stopServers(), jest.restoreAllMocks()));

/** A server that keeps what it is sent. If it is slow, it takes longer over an older value than over a newer one. */
async function keeping(isSlow) {
  const kept = new Map();
  const server = await serve(async (response, request) => {
    const value = await text(request);
    if (isSlow && value === 'old') await sleep(15);
    kept.set(request.url, [...(kept.get(request.url) ?? []), value]);
    response.end();
  });
  return Object.assign(server, { kept });
}

const fromRecipe = (title) => async (urls) => {
  const store = await recipe(title, urls);
  return (key, value) => store.put(key, value);
};

test.each([
  ['a majority write', fromRecipe('A majority write')],
  ['a write with shadow copies', fromRecipe('A write with shadow copies')],
  [
    "the demo's write",
    (urls) => {
      const store = new ReplicatedStore({ ...urls.map((url) => new Replica(`${url}/`)) }, () => {});
      return (key, value) => store.write(key, value);
    },
  ],
])('%s gives a slow server the values of a key in order', async (_, make) => {
  const servers = [await keeping(false), await keeping(false), await keeping(true)];
  const put = await make(servers.map(({ url }) => url));
  for (let run = 0; run < 50; run++) {
    const older = put(`${run}`, 'old');
    // Every other run, the second write does not wait for the first.
    if (run % 2 === 0) await older;
    await Promise.all([older, put(`${run}`, 'new')]);
  }
  await until(() => servers.every(({ kept }) => [...kept.values()].flat().length === 100));
  for (const { kept } of servers) expect([...kept.values()]).toEqual(Array(50).fill(['old', 'new']));
});

test('drain waits for the shadow copies of a write that is under way', async () => {
  const servers = [await keeping(true), await keeping(true), await keeping(true)];
  const store = await recipe(
    'A write with shadow copies',
    servers.map(({ url }) => url),
  );
  const written = store.put('key', 'old');
  await store.drain();
  expect(servers.map(({ kept }) => kept.size)).toEqual([1, 1, 1]);
  await written;
});

describe('with axios for a client', () => {
  const client = async () => {
    const { url } = await serve(answers(503));
    return () => axios.get(url, { headers: { Authorization: 'Bearer sesame' }, proxy: false });
  };

  test.each([
    ['The first server to answer', (owner) => owner.get('/')],
    ['Failover', (owner) => owner.get('/')],
    ['An alert to every channel', (owner) => owner.send('Hi')],
    ['A majority write', (owner) => owner.put('key', 'value')],
    ['A health check', (owner) => owner.ping()],
  ])('%s logs a short line with the cause, and no header', async (title, use) => {
    const lines = [];
    const console = { error: (...args) => lines.push(format(...args)) };
    const owner = await recipe(title, ['http://a', 'http://b', 'http://c'], { console });
    jest.spyOn(globalThis, 'fetch').mockImplementation(await client());
    await use(owner).catch(() => {});
    await owner.drain?.();
    expect(lines.length).toBeGreaterThan(1);
    for (const line of lines) expect(line).toMatch(/^\w+ Request failed with status code 503$/);
  });

  test('the analytics service logs the cause, and no header', async () => {
    const { Logger } = require('@nestjs/common');
    const error = jest.spyOn(Logger, 'error').mockImplementation();
    const { Analytics } = await runExample(new Map(nestExamples).get('analytics.ts'));
    await new Analytics({ provider: { shutdown: await client() } }).onApplicationShutdown();
    expect(format(...error.mock.lastCall)).toMatch(/^(?!.*sesame).*status code 503/s);
  });
});

/** The tiered cache over lru-cache and a real Redis, which has to be on the path as `redis-server`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { format } from 'node:util';
import { codeOf, runExample } from '../support/examples';
import { refusing, until } from '../support/servers';

const PASSWORD = 'open-sesame';

let server, port, log, caches;

async function startRedis() {
  server = spawn('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--requirepass',
    PASSWORD,
    '--save',
    '',
  ]);
  let output = '';
  server.stdout.on('data', (text) => (output += text));
  await once(server, 'spawn');
  await until(() => output.includes('Ready to accept'));
}

async function killRedis() {
  if (server.kill('SIGKILL')) await once(server, 'exit');
}

beforeEach(async () => {
  [log, caches] = [[], []];
  ({ port } = new URL((await refusing(1))[0].url));
  await startRedis();
  // The clock moves only when a spec moves it, so a stall of the machine is no time-out.
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
});

afterEach(async () => {
  for (const { redis } of caches) redis.disconnect();
  await killRedis();
  expect(log.join()).not.toMatch(/sesame/);
});

async function newCache(password = PASSWORD) {
  const console = { error: (...args) => log.push(format(...args)) };
  const { Cache } = await runExample(codeOf('A tiered cache'), { console });
  return caches[caches.push(new Cache(`redis://:${password}@127.0.0.1:${port}`)) - 1];
}

async function readyCache() {
  const cache = await newCache();
  await once(cache.redis, 'ready');
  return cache;
}

/** Lets the client's timers run, until its socket has had the effect that `test` waits for. */
const passUntil = (test) => until(() => (jest.advanceTimersByTime(10), test()));

test('a write goes to all, and a read stops at the first tier that has the key', async () => {
  const cache = await readyCache();
  await cache.set('key', 'value');
  expect([cache.tiers.memory.get('key'), await cache.redis.get('key')]).toEqual(['value', 'value']);
  await cache.redis.set('key', 'changed');
  expect([await cache.get('key'), log]).toEqual(['value', []]);
});

test.each(['value', ''])(
  'a read of %p fills the tiers above the one that answered, and no other',
  async (value) => {
    const cache = await readyCache();
    cache.tiers.below = new Map();
    await cache.redis.set('key', value);
    expect([await cache.get('key'), cache.tiers.memory.get('key')]).toEqual([value, value]);
    // A write through the recipe would have given the key a time to live.
    expect([await cache.redis.ttl('key'), cache.tiers.below.size]).toEqual([-1, 0]);
  },
);

test('a miss fills nothing', async () => {
  const cache = await readyCache();
  expect([await cache.get('key'), cache.tiers.memory.size, await cache.redis.dbsize()]).toEqual([
    undefined,
    0,
    0,
  ]);
});

test('a tier that is down is logged with its cause and passed over, and is used again once it is back', async () => {
  const cache = await readyCache();
  cache.tiers.below = new Map([['key', 'value']]);
  await killRedis();
  await passUntil(() => log.some((line) => /^redis .*ECONNREFUSED/.test(line)));
  await cache.set('other', 'written');
  expect([await cache.get('key'), await cache.get('other')]).toEqual(['value', 'written']);
  expect(log.filter((line) => /^redis .*writeable/.test(line))).toHaveLength(1);

  await startRedis();
  await passUntil(() => cache.redis.status === 'ready');
  await cache.set('key', 'again');
  expect(await cache.redis.get('key')).toBe('again');
});

test('a tier that is frozen is waited for once in a read, and gathers no commands', async () => {
  const cache = await readyCache();
  cache.tiers.below = new Map([['key', 'value']]);
  server.kill('SIGSTOP');
  const calls = Promise.all([cache.get('key'), cache.set('other', 'written')]);
  await jest.advanceTimersByTimeAsync(200);
  expect(await calls).toEqual(['value', undefined]);
  expect(log).toEqual(Array(2).fill(expect.stringMatching(/^redis TimeoutError: .*200 ms/)));

  await passUntil(() => cache.redis.status !== 'ready');
  await cache.set('later', 'written');
  expect(log.at(-1)).toMatch('writeable');
});

test('a wrong password is logged, but not shown', async () => {
  const cache = await newCache('shut-sesame');
  await until(() => log.length > 0);
  expect([await cache.get('key'), log[0]]).toEqual([undefined, expect.stringContaining('WRONGPASS')]);
});

test.each([
  ['at once', () => {}],
  ['a moment later', () => new Promise(setImmediate)],
])('a get that misses memory never puts the old value back over a set that starts %s', async (_, pause) => {
  const cache = await readyCache();
  for (let run = 0; run < 200; run++) {
    const key = `key ${run}`;
    await cache.redis.set(key, 'old');
    const read = cache.get(key);
    await pause();
    await Promise.all([read, cache.set(key, 'new')]);
    expect([cache.tiers.memory.get(key), await cache.get(key), await cache.redis.get(key)]).toEqual(
      Array(3).fill('new'),
    );
  }
});

test('a get that starts during a set has the new value, and the last of two sets wins', async () => {
  const cache = await readyCache();
  for (let run = 0; run < 50; run++) {
    const [, , read] = await Promise.all([
      cache.set('key', 'first'),
      cache.set('key', `${run}`),
      cache.get('key'),
    ]);
    expect([read, await cache.redis.get('key')]).toEqual([`${run}`, `${run}`]);
  }
});

test('a tier that has missed a write is not asked for that key, until it has taken another', async () => {
  const cache = await readyCache();
  await cache.set('key', 'old');
  cache.redis.disconnect();
  await cache.set('key', 'new');
  await until(() => cache.redis.status === 'end');
  await cache.redis.connect();
  cache.tiers.memory.clear();
  expect([await cache.redis.get('key'), await cache.get('key')]).toEqual(['old', undefined]);
  await cache.set('key', 'newer');
  cache.tiers.memory.clear();
  expect(await cache.get('key')).toBe('newer');
});

test('a tier that is down under load gets a few lines, and again the next time', async () => {
  const cache = await readyCache();
  for (const outage of [1, 2]) {
    await killRedis();
    await passUntil(() => log.filter((line) => line.includes('ECONNREFUSED')).length === outage);
    for (let call = 0; call < 5000; call++)
      await Promise.all([cache.get(`read ${call}`), cache.set('key', 'value')]);
    expect(log.length).toBeLessThanOrEqual(4 * outage);
    await startRedis();
    await passUntil(() => cache.redis.status === 'ready');
  }
});

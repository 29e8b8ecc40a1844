/** What the Nest page's service sends again, and what it writes to the server's log, on a bad day. */
import { writeFile } from 'node:fs/promises';
import { Test } from '@nestjs/testing';
import axios from 'axios';
import superagent from 'superagent';
import { nestExamples, runExample } from '../support/examples';
import { answers, fails, hangs, says, stopClock } from '../support/network';
import { refusing, serve, stopServers, until } from '../support/servers';

let app, log;
beforeEach(stopClock);
afterEach(async () => {
  stopServers();
  app.getHttpServer().closeAllConnections();
  await app.close();
  jest.restoreAllMocks();
});

/** Starts the application. Each channel counts its attempts that have ended. */
async function start(sends) {
  const { Notifier, NotifierController } = await runExample(new Map(nestExamples).get('notifier.ts'));
  // This is what `emitDecoratorMetadata` adds.
  Reflect.defineMetadata('design:paramtypes', [Notifier], NotifierController);
  const channels = {};
  for (const [name, send] of Object.entries(sends)) {
    channels[name] = {
      apiKey: 'secret',
      ended: 0,
      send(...args) {
        return send(...args).finally(() => this.ended++);
      },
    };
  }
  const module = await Test.createTestingModule({
    controllers: [NotifierController],
    providers: [Notifier, { provide: 'CHANNELS', useValue: channels }],
  }).compile();
  log = [];
  const error = (message, _stack, name) => log.push(`${name}: ${message}`);
  app = module.createNestApplication({ logger: { log() {}, warn() {}, error } });
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const post = (signal?) => fetch(url, { method: 'POST', body: new URLSearchParams('text=Hi'), signal });
  return { channels, notifier: app.get(Notifier), post };
}

const webhook =
  ({ url }) =>
  (body, signal) =>
    fetch(url, { method: 'POST', body, signal });

/** Moves the clock through the pauses, which double, until the channel has ended this many tries. */
async function triesOf(channel, count) {
  for (let tries = 1; tries < count; tries++) {
    await until(() => channel.ended === tries);
    await jest.advanceTimersByTimeAsync(100 * 2 ** (tries - 1));
  }
  await until(() => channel.ended === count);
}

const fullDisk = (text) => writeFile('/dev/full', text);
// Other systems lack that device, and refuse to create it.
const DISK_ERROR = process.platform === 'linux' ? 'ENOSPC' : 'Error';

test.each([
  ['a full disk', async () => fullDisk, DISK_ERROR],
  ['a server that refuses', async () => webhook((await refusing(1))[0]), 'ECONNREFUSED'],
  [
    'a client whose error holds the request',
    async () => {
      const { url } = await serve(fails);
      return async () => superagent.post(url).set('Authorization', 'secret');
    },
    'Service Unavailable',
  ],
  [
    'an error of axios',
    async () => {
      const { url } = await serve(answers(401));
      return (text) => axios.post(url, text, { headers: { Authorization: 'secret' }, proxy: false });
    },
    'status code 401',
  ],
])("after %s, the log has the channel's own error, and no secret", async (_, make, cause) => {
  const { channels, post } = await start({ bad: await make(), good: webhook(await serve(says())) });
  const response = post();
  await triesOf(channels.bad, cause === 'ECONNREFUSED' ? 3 : 1);
  expect([(await response).status, await (await response).json()]).toEqual([502, { failed: ['bad'] }]);
  expect([log[0], log.at(-1)]).toEqual([
    expect.stringMatching(new RegExp(`^bad: .*${cause}`, 's')),
    expect.stringMatching(/^Notifier: .*"bad"/),
  ]);
  expect(log.join()).not.toMatch('secret');
});

describe('a channel is tried', () => {
  /** It throws on a bad status, and marks a 429 as the page says. */
  const strict = (server) => async (body, signal) => {
    const { ok, status } = await webhook(server)(body, signal);
    if (!ok) throw Object.assign(new Error(`HTTP ${status}`), { retryable: status === 429 });
  };

  test.each([
    ['once if it delivers but answers with an error', answers(500), 1],
    ['once if it delivers but drops the connection', (response) => response.destroy(), 1],
    ['once if it answers 401', answers(401), 1],
    ['three times if it marks its error', answers(429), 3],
  ])('%s', async (_, answer, tries) => {
    const server = await serve(answer);
    const { channels, notifier } = await start({ chat: strict(server) });
    const sent = notifier.send('Hi').catch(({ name }) => name);
    await triesOf(channels.chat, tries);
    await jest.advanceTimersByTimeAsync(5000);
    expect([await sent, server.requests, log.length]).toEqual(['FanOutError', tries, tries]);
  });

  test('no more once the caller has left, and its cause is in the log', async () => {
    const server = await serve(answers(429));
    const { channels, notifier } = await start({ chat: strict(server) });
    const caller = new AbortController();
    const sent = notifier.send('Hi', caller.signal).catch(String);
    await triesOf(channels.chat, 1);
    caller.abort('left');
    await jest.advanceTimersByTimeAsync(5000);
    expect([await sent, server.requests, log]).toEqual(['left', 1, [expect.stringContaining('HTTP 429')]]);
  });
});

test('a channel that hangs and ignores its signal is logged too', async () => {
  const server = await serve(hangs);
  const { post } = await start({ deaf: (text) => webhook(server)(text) });
  const response = post();
  await until(() => server.requests === 1);
  await jest.advanceTimersByTimeAsync(1000);
  expect([(await response).status, log]).toEqual([
    502,
    [expect.stringMatching(/^Notifier: .*"deaf".*TimeoutError/)],
  ]);
});

test('the cause is logged if the HTTP client has left', async () => {
  const { channels, post } = await start({ disk: fullDisk, slow: webhook(await serve(hangs)) });
  const client = new AbortController();
  const response = post(client.signal).catch(String);
  await until(() => channels.disk.ended === 1);
  client.abort('left');
  expect(await response).toBe('left');
  await jest.advanceTimersByTimeAsync(1000);
  expect(log[0]).toMatch(new RegExp(`^disk: .*${DISK_ERROR}`));
});

test("the cause is logged and thrown if the service's caller aborts, and no other channel is logged", async () => {
  const [good, slow] = [webhook(await serve(says())), webhook(await serve(hangs))];
  const { channels, notifier } = await start({ disk: fullDisk, good, slow });
  const caller = new AbortController();
  const sent = notifier.send('Hi', caller.signal).catch(String);
  await until(() => channels.disk.ended === 1 && channels.good.ended === 1);
  caller.abort('left');
  await jest.advanceTimersByTimeAsync(1000);
  expect([await sent, log]).toEqual([
    expect.stringContaining(DISK_ERROR),
    [expect.stringMatching(`^disk: .*${DISK_ERROR}`)],
  ]);
});

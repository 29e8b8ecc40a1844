/** What the Nest page's service writes to the server's log on a bad day. */
import { writeFile } from 'node:fs/promises';
import { Test } from '@nestjs/testing';
import superagent from 'superagent';
import { nestExamples, runExample } from '../support/examples';
import { fails, hangs, says, stopClock } from '../support/network';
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
])("after %s, the log has the channel's own error once, and no secret", async (_, make, cause) => {
  const { channels, post } = await start({ bad: await make(), good: webhook(await serve(says())) });
  const response = post();
  await until(() => channels.bad.ended === 1 && channels.good.ended === 1);
  await jest.advanceTimersByTimeAsync(1000);
  expect([(await response).status, await (await response).json()]).toEqual([502, { failed: ['bad'] }]);
  expect(log).toEqual([expect.stringMatching(new RegExp(`^bad: .*${cause}.*timed out`, 's'))]);
  expect(log[0]).not.toMatch('secret');
});

test('a channel that hangs and ignores its signal is logged too', async () => {
  const server = await serve(hangs);
  const { post } = await start({ deaf: (text) => webhook(server)(text) });
  const response = post();
  await until(() => server.requests === 1);
  await jest.advanceTimersByTimeAsync(1000);
  expect([(await response).status, log]).toEqual([502, [expect.stringMatching(/^deaf: TimeoutError/)]]);
});

test('the cause is logged if the HTTP client has left', async () => {
  const { channels, post } = await start({ disk: fullDisk });
  const client = new AbortController();
  const response = post(client.signal).catch(String);
  await until(() => channels.disk.ended === 1);
  client.abort('left');
  expect(await response).toBe('left');
  await jest.advanceTimersByTimeAsync(1000);
  expect(log).toEqual([expect.stringMatching(`^disk: .*${DISK_ERROR}`)]);
});

test("the cause is logged if the service's caller aborts, and a channel that delivered is not", async () => {
  const { channels, notifier } = await start({ disk: fullDisk, good: webhook(await serve(says())) });
  const caller = new AbortController();
  const sent = notifier.send('Hi', caller.signal).catch(String);
  await until(() => channels.disk.ended === 1 && channels.good.ended === 1);
  caller.abort('left');
  await jest.advanceTimersByTimeAsync(1000);
  expect([await sent, log]).toEqual(['left', [expect.stringMatching(`^disk: .*${DISK_ERROR}`)]]);
});

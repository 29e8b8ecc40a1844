import { Writable } from 'node:stream';
import { format, inspect } from 'node:util';
import { serialize } from 'node:v8';
import { Redis } from 'ioredis';
import pino from 'pino';
import { serializeError } from 'serialize-error';
import winston from 'winston';
import { caught, deferred, hub, rejecting, returning } from '../support/helpers';

const SECRET = 'sk-live-1234';

function target(work) {
  const self = { apiKey: SECRET, quota: 10n, run: work };
  return Object.assign(self, { self });
}

const failing = (message) =>
  target(() => {
    throw new Error(message);
  });

function written(log) {
  let text = '';
  log(new Writable({ write: (chunk, _, done) => ((text += chunk), done()) }));
  return text;
}

const printers = {
  'JSON.stringify': (error) => JSON.stringify(error),
  'JSON.stringify of every own name': (error) => JSON.stringify(error, Object.getOwnPropertyNames(error)),
  'JSON.stringify of a spread copy': (error) => JSON.stringify({ ...error }),
  'console.log': (error) => inspect(error, { depth: null }),
  'console.log with %o': (error) => format('%o', error),
  'serialize-error': (error) => JSON.stringify(serializeError(error, { useToJSON: false })),
  pino: (error) => written((stream) => pino(stream).error(error)),
  'pino under another key': (error) => written((stream) => pino(stream).error({ error })),
  winston: (error) =>
    written((stream) =>
      winston
        .createLogger({ transports: [new winston.transports.Stream({ stream })] })
        .error('failed', error),
    ),
};

describe.each(Object.entries(printers))('%s', (_, print) => {
  test('shows every key and cause of a FanOutError, and no target', () => {
    const keys = ['mail', 'chat', 'pager', 'sms', 'fax'];
    const targets = Object.fromEntries(keys.map((key, index) => [key, failing(`cause ${index}`)]));
    const text = print(caught(() => hub(targets, { errors: 'collect' }).run()));
    expect(text).not.toContain(SECRET);
    keys.forEach((key, index) =>
      expect(text).toMatch(new RegExp(`${key}\\W+Object\\W+Error: cause ${index}`)),
    );
  });

  test('reaches no target through a key, a nested composite, a cycle or a message', async () => {
    const keyed = failing('boom');
    const cyclic = hub([failing('boom')], { errors: 'collect' });
    cyclic.targets.push(cyclic);
    const errors = [
      caught(() => hub(new Map([[keyed, keyed]]), { errors: 'collect' }).run()),
      caught(() => hub([hub([failing('boom')], { errors: 'collect' })], { errors: 'collect' }).run()),
      caught(() => cyclic.run()),
      caught(() => hub([target(undefined)]).run()),
      caught(() => hub([`https://hooks.example/${SECRET}`]).run()),
      await hub([target(() => new Promise(() => {}))], { timeout: 1 })
        .run()
        .catch((error) => error),
    ];
    for (const error of errors) {
      expect(print(error)).toContain(error.code);
      expect(print(error)).not.toContain(SECRET);
    }
  });
});

test('a circular cause does not break JSON.stringify', async () => {
  const cause = new Error('late');
  cause.request = { error: cause };
  const late = deferred();
  const timedOut = await hub([returning(late.promise)], { timeout: 1 })
    .run()
    .catch((error) => error);
  late.reject(cause);
  const collected = await hub([rejecting(1, cause)], { errors: 'collect' })
    .run()
    .catch((error) => error);
  expect([timedOut.cause, collected.errors[0]]).toEqual([cause, cause]);
  expect(JSON.stringify([timedOut, collected])).toMatch(/ERR_FORALL_TIMEOUT.*Error: late/);
});

test('a FanOutError can be sent to another thread, and its failures still have their targets', () => {
  const mail = failing('boom');
  const error = caught(() => hub({ mail }, { errors: 'collect' }).run());
  expect(serialize(error).toString('latin1')).not.toContain(SECRET);
  expect(error.failures[0].target).toBe(mail);
});

test('the summary of very many failures is cut short', () => {
  const { summary } = caught(() => hub(Array(150).fill(failing('boom')), { errors: 'collect' }).run());
  expect([summary.length, summary.at(-1)]).toEqual([101, 'and 50 more']);
});

describe('a failure over a client that holds a password', () => {
  const redis = new Redis({
    password: SECRET,
    lazyConnect: true,
    enableOfflineQueue: false,
    path: '/nonexistent/redis.sock',
    retryStrategy: null,
  });
  redis.on('error', () => {});
  afterAll(() => redis.disconnect());

  async function failures() {
    const heard = [];
    await hub({ redis }, { to: 'get', errors: (failure) => heard.push(failure) }).run('key');
    const thrown = await hub({ redis }, { to: 'get', errors: 'collect' })
      .run('key')
      .catch((error) => error);
    return [...heard, ...thrown.failures];
  }

  test.each(
    Object.entries({
      ...printers,
      'console.error': (failure) => format(failure),
      'inspect of all that is hidden': (failure) =>
        inspect(failure, { depth: null, showHidden: true, customInspect: false }),
      'a spread': (failure) => inspect({ ...failure }, { depth: null }),
      structuredClone: (failure) => inspect(structuredClone(failure), { depth: null }),
      'a failed toEqual': (failure) => caught(() => expect([failure]).toEqual([{}])).message,
      'a failed toMatchObject': (failure) =>
        caught(() => expect(failure).toMatchObject({ key: 'other' })).message,
    }),
  )('shows its key and no secret to %s', async (_, print) => {
    const texts = (await failures()).map(print);
    expect(texts).toEqual(Array(2).fill(expect.stringContaining('redis')));
    expect(texts.join()).not.toContain(SECRET);
  });

  test('has its error, key and member in a log, and its target for the handler', async () => {
    const [failure] = await failures();
    const { target } = failure;
    expect([target === redis, format(failure)]).toEqual([
      true,
      expect.stringMatching(/error: Error: .*key: 'redis',\s+member: 'run'/s),
    ]);
  });
});

test('one member over pino and winston loses the message in one of them, unless `args` converts', () => {
  const hasMessage = (options?) => {
    let byWinston;
    const byPino = written((first) => {
      byWinston = written((stream) => {
        const loggers = [
          pino(first),
          winston.createLogger({ transports: [new winston.transports.Stream({ stream })] }),
        ];
        hub(loggers, { to: 'info', ...options }).run({ order: 7 }, 'paid');
      });
    });
    return [byPino, byWinston].map((text) => text.includes('paid'));
  };
  expect(hasMessage()).toEqual([true, false]);
  expect(hasMessage({ args: (args, _, key) => (key === 0 ? args : args.reverse()) })).toEqual([true, true]);
});

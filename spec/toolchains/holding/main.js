/** `node --expose-gc main.js <trial> <arguments>` prints what a finished call could still stop, or what it kept. */
import { once } from 'node:events';
import { fanOut } from './fan-out.js';
import { collect, openAt, serve } from './loopback.js';

const shutdown = new AbortController();

const cancellable = (functions, options) =>
  fanOut(functions, { result: 'primary', cancel: { arg: 0 }, ...options });

/** Takes the earlier calls out of the shutdown signal's last 64, collects, and aborts. */
async function shutDownLater(server) {
  const later = cancellable([() => {}]);
  for (let i = 0; i < 66; i++) await later(shutdown.signal);
  await collect();
  const openUntilAbort = server.open;
  shutdown.abort();
  return { openUntilAbort, open: await openAt(server, 0) };
}

/** The heap's growth over 300 calls that each have a timed signal. */
async function megabytesKept(call) {
  const heapAfter = async (calls) => {
    for (let i = 0; i < calls; i++) await call(AbortSignal.timeout(600_000));
    await collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 1e6;
  };
  const before = await heapAfter(30);
  return (await heapAfter(300)) - before;
}

const stalls = (response) => response.writeHead(200).write('first half, ');
const large = () =>
  crypto
    .randomUUID()
    .repeat(200_000 / 36)
    .toUpperCase();

/** Neither holds the signal that it is given. */
const clients = {
  fetch: (url) => (signal) => fetch(url, { signal: AbortSignal.any([signal, AbortSignal.timeout(60_000)]) }),
  async openai(baseURL) {
    const { OpenAI } = await import('openai');
    const { completions } = new OpenAI({ baseURL, apiKey: 'made-up', maxRetries: 0 }).chat;
    return (signal) =>
      completions.create({ model: 'made-up', messages: [], stream: true }, { signal }).asResponse();
  },
};

const uses = {
  piped: ({ body }) => void body.pipeTo(new WritableStream()).catch(() => {}),
  'read as text': (response) => void response.text().catch(() => {}),
};

const trials = {
  async body(client, use) {
    const server = await serve(stalls);
    const get = cancellable([await clients[client](server.url)], { quorum: 1, result: 'primary' });
    for (let i = 0; i < 10; i++) await get(shutdown.signal).then(uses[use]);
    return shutDownLater(server);
  },

  /** Such a signal follows its sources only while somebody holds it. */
  async heldSignal(nesting) {
    const { abortSignalAny } = await import('@graphql-hive/signal');
    const server = await serve(stalls);
    const inner = cancellable([(signal) => fetch(server.url, { signal })]);
    const get = nesting === 'nested' ? cancellable([inner]) : inner;
    const call = () => get(abortSignalAny([new AbortController().signal, shutdown.signal]));
    for (let i = 0; i < 10; i++) await call().then(uses.piped);
    return shutDownLater(server);
  },

  async upload() {
    const { default: axios } = await import('axios');
    const [fails, works] = [
      await serve((response) => response.writeHead(503).end()),
      await serve((response) => response.end()),
    ];
    const post =
      ({ url }) =>
      async (signal) =>
        (await axios.post(url, large(), { signal, proxy: false })).status;
    const megabytes = await megabytesKept(cancellable([post(fails), post(works)], { errors() {} }));
    return { megabytes, requests: [fails.requests, works.requests] };
  },

  async dropped() {
    return { megabytes: await megabytesKept(cancellable([() => 'first', () => new Response(large())])) };
  },

  /** Hono's server puts a `Response` of its own in the place of Node's, which can be sent again until its body is read. */
  async hono() {
    const { serve: serveWithHono } = await import('@hono/node-server');
    let cached;
    const get = cancellable([() => (cached ??= new Response('cached'))]);
    const server = serveWithHono({ fetch: ({ signal }) => get(signal), port: 0, hostname: '127.0.0.1' });
    await once(server, 'listening');
    const ask = async () => {
      const response = await fetch(`http://127.0.0.1:${server.address().port}`);
      return `${response.status} ${await response.text()}`;
    };
    return [await ask(), await ask()];
  },
};

const [trial, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await trials[trial](...args)));
process.exit();

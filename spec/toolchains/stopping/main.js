/** `node --expose-gc main.js <trial> <arguments>` prints what the caller and the servers saw. */
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { chatGateway, clients, download } from './clients.js';
import { collect, openAt, serve } from './loopback.js';
import { hangs, stalls, token } from './servers.js';

const controller = new AbortController();
const { signal } = controller;
const giveUp = () => controller.abort(new Error('gave up'));
const urls = (servers) => servers.map(({ url }) => url);
const failureOf = (call) =>
  Promise.race([
    call.then(
      () => 'none',
      ({ name, message }) => (name === 'Error' ? message : name),
    ),
    sleep(5000, 'still waiting'),
  ]);

const discarding = () => new Writable({ objectMode: true, write: (_chunk, _encoding, done) => done() });

async function afterwards(servers) {
  const open = await Promise.all(servers.map((server) => openAt(server, 0)));
  // Time for a stream's error to end the process, or for a further server to be asked.
  await sleep(100);
  return { requests: servers.map(({ requests }) => requests), open };
}

/** Long enough for a client to have given its answer, once the server has sent the head. */
const answered = (server) => openAt(server, 1).then(() => sleep(300));

const trials = {
  async before(client) {
    const servers = [await serve(stalls), await serve(stalls)];
    giveUp();
    return {
      failure: await failureOf(clients[client](urls(servers), signal)),
      ...(await afterwards(servers)),
    };
  },

  async during(client) {
    const servers = [await serve(hangs), await serve(stalls)];
    const call = clients[client](urls(servers), signal);
    await openAt(servers[0], 1);
    await collect();
    giveUp();
    return { failure: await failureOf(call), ...(await afterwards(servers)) };
  },

  async body(client) {
    const servers = [await serve(stalls), await serve(stalls)];
    globalThis.kept = await clients[client](urls(servers), signal);
    await collect();
    const openUntilAbort = servers[0].open;
    giveUp();
    return { openUntilAbort, ...(await afterwards(servers)) };
  },

  /** One bucket streams the object, and the other answers 404. The caller gives up once it has that error. */
  async missing(options) {
    const streams = await serve(stalls);
    const servers = [
      streams,
      await serve((response) => answered(streams).then(() => response.writeHead(404).end())),
    ];
    const failure = await failureOf(download(urls(servers), signal, JSON.parse(options)));
    await sleep(50).then(giveUp);
    return { failure, ...(await afterwards(servers)) };
  },

  /** One bucket streams the object, and the caller gives up on the other. */
  async slow(options) {
    const servers = [await serve(stalls), await serve(hangs)];
    const call = download(urls(servers), signal, JSON.parse(options));
    await answered(servers[0]).then(giveUp);
    return { failure: await failureOf(call), ...(await afterwards(servers)) };
  },

  /** Both stream the object, and the caller gets only one of the two. */
  async spare(options) {
    const servers = [await serve(stalls), await serve(stalls)];
    const { Body } = await download(urls(servers), signal, JSON.parse(options));
    const listeners = Body.listenerCount('error');
    Body.on('error', () => {});
    await Promise.all([sleep(300), collect()]).then(giveUp);
    return { listeners, open: (await afterwards(servers)).open };
  },

  /** Both stream the object, a function chooses one, and the caller gives up while reading that. */
  async compared(part) {
    const servers = [await serve(stalls), await serve(stalls)];
    function result([one, other]) {
      if (!one.ETag || one.ETag !== other.ETag) throw new Error('The copies differ');
      return part === 'body' ? one.Body : one;
    }
    const chosen = await download(urls(servers), signal, { quorum: 2, result });
    const reading = failureOf(pipeline(chosen.Body ?? chosen, discarding()));
    await collect().then(giveUp);
    return { reading: await reading, ...(await afterwards(servers)) };
  },

  /** 200 chats stall after their first token. Nobody holds a request's own controller. */
  async shutdown(kind, use) {
    const model = await serve(stalls);
    const open = chatGateway(urls([model]));
    const uses = {
      kept: (result) => result,
      'taken apart': ({ rest }) => rest,
      piped: ({ rest }) => void pipeline(rest, discarding()).catch(() => {}),
    };
    globalThis.kept = [];
    for (let id = 0; id < 200; id++) {
      const stop = kind === 'shared' ? signal : AbortSignal.any([new AbortController().signal, signal]);
      globalThis.kept.push(await open('Hello', stop).then(uses[use]));
    }
    await collect();
    const openUntilAbort = model.open;
    giveUp();
    return { openUntilAbort, ...(await afterwards([model])) };
  },

  /** 200 chats with 60 kB prompts, each stopped halfway through its 20 tokens. No collection is forced. */
  async load() {
    let sentInFull = 0;
    const model = await serve(async (response) => {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' });
      for (let sent = 0; sent < 20 && !response.destroyed; sent++) await sleep(100, response.write(token));
      response.end('data: [DONE]\n\n');
    });
    const open = chatGateway(urls([model, await serve(hangs)]), { quorum: 1, result: 'primary' });
    async function chat(id) {
      await sleep(id * 15);
      const stop = new AbortController();
      const { rest } = await open(String(id).padEnd(60_000, ' word'), stop.signal);
      let tokens = 1;
      while (!(await rest.next()).done) if (++tokens === 10) stop.abort();
      if (tokens === 20) sentInFull++;
    }
    await Promise.all(Array.from({ length: 200 }, (_, id) => chat(id)));
    return { ignoredStops: sentInFull, ...(await afterwards([model])) };
  },
};

const [trial, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await trials[trial](...args)));
process.exit();

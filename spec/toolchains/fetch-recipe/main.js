/** Prints what the clients and the servers saw. failover.js is compiled from the manual. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import ky from 'ky';
import ky2 from 'ky-2';
import createClient from 'openapi-fetch';
import { ProxyAgent } from 'undici';
import { Failover } from './failover.js';
import { collect, openAt, serve } from './loopback.js';

const baseUrl = 'http://api.example';
const order = { id: 7 };

const postWith = (ky) => async (fetch, options) =>
  (await ky.post(`${baseUrl}/orders`, { fetch, json: order, retry: 0, ...options })).body;

/** Each posts an order, and gives only the answer's body. */
const clients = {
  ky: postWith(ky),
  'ky 2': postWith(ky2),
  async 'openapi-fetch'(fetch, { dispatcher, signal } = {}) {
    const client = createClient({ baseUrl, fetch, requestInitExt: { dispatcher } });
    return (await client.POST('/orders', { body: order, signal, parseAs: 'stream' })).data;
  },
};

function fetchOver(servers) {
  const failover = Object.assign(new Failover(), { origins: servers.map(({ url }) => url) });
  return failover.fetch.bind(failover);
}

const textOf = (body) => new Response(body).text();
const fails = (response) => response.writeHead(503).end();

const trials = {
  async failover(post) {
    const moves = (response) =>
      response.req.url === '/orders/'
        ? response.end('moved')
        : response.writeHead(308, { Location: '/orders/' }).end();
    const servers = [await serve(fails), await serve(moves)];
    return {
      answer: await textOf(await post(fetchOver(servers))),
      requests: servers.map(({ requests }) => requests),
    };
  },

  async proxy(post) {
    let tunnels = 0;
    const proxy = createServer().on('connect', ({ url }, client) => {
      tunnels++;
      const server = connect(new URL(`http://${url}`).port, '127.0.0.1');
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(server).pipe(client);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const dispatcher = new ProxyAgent({ uri: `http://127.0.0.1:${proxy.address().port}`, proxyTunnel: true });
    const servers = [await serve(fails), await serve((response) => response.end('proxied'))];
    return { answer: await textOf(await post(fetchOver(servers), { dispatcher })), tunnels };
  },

  async abort(post) {
    const [server, controller] = [
      await serve((response) => response.write('first half, ')),
      new AbortController(),
    ];
    globalThis.kept = (await post(fetchOver([server]), { signal: controller.signal })).getReader();
    await collect();
    const openUntilAbort = server.open;
    controller.abort();
    return { openUntilAbort, open: await openAt(server, 0) };
  },
};

/** How ky fares if every server fails the first time that it is asked, through plain `fetch` and through the recipe. */
async function retries(ky, fail) {
  const failingOnce = () => {
    let asked = 0;
    return serve((response) => (asked++ === 0 ? fail(response) : response.end('recovered')));
  };
  async function ask(servers, fetch) {
    // Without the header, ky would wait a minute after a 429.
    const retry = { limit: 1, delay: () => (fail === failures.resets ? 1 : 60_000) };
    const signal = AbortSignal.timeout(20_000);
    const answer = await ky(servers[0].url, { fetch, retry, signal }).text().catch(String);
    return { answer, requests: servers.map(({ requests }) => requests) };
  }
  const servers = [await failingOnce(), await failingOnce()];
  return { plain: await ask([await failingOnce()], fetch), ours: await ask(servers, fetchOver(servers)) };
}

const failures = {
  resets: (response) => response.socket.resetAndDestroy(),
  'answers 429 with Retry-After': (response) => response.writeHead(429, { 'Retry-After': '1' }).end(),
};

const seen = {};
for (const [client, post] of Object.entries(clients)) {
  seen[client] = {};
  for (const [name, trial] of Object.entries(trials)) seen[client][name] = await trial(post);
}
for (const [client, send] of Object.entries({ ky, 'ky 2': ky2 })) {
  for (const [name, fail] of Object.entries(failures)) seen[client][name] = await retries(send, fail);
}
console.log(JSON.stringify(seen));
process.exit();

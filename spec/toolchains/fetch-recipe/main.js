/** Prints what the clients and the servers saw. failover.js is compiled from the manual. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import ky from 'ky';
import createClient from 'openapi-fetch';
import { ProxyAgent } from 'undici';
import { Failover } from './failover.js';
import { collect, openAt, serve } from './loopback.js';

const baseUrl = 'http://api.example';
const order = { id: 7 };

/** Each posts an order, and gives only the answer's body. */
const clients = {
  async ky(fetch, options) {
    return (await ky.post(`${baseUrl}/orders`, { fetch, json: order, retry: 0, ...options })).body;
  },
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

const seen = {};
for (const [client, post] of Object.entries(clients)) {
  seen[client] = {};
  for (const [name, trial] of Object.entries(trials)) seen[client][name] = await trial(post);
}
console.log(JSON.stringify(seen));
process.exit();

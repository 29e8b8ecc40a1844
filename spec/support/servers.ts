/** Real HTTP servers on loopback, for the specs and the docs' examples. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

const running = [];

/** A server that counts its requests. One is open until it has been answered in full, or its client has gone. */
export async function serve(answer) {
  const seen = { url: '', requests: 0, open: 0 };
  const server = createServer((request, response) => {
    seen.requests++;
    seen.open++;
    response.on('close', () => seen.open--);
    answer(response, request);
  });
  running.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(seen, { url: `http://127.0.0.1:${server.address().port}` });
}

/** Servers at whose ports nobody listens any more. */
export async function refusing(count) {
  const servers = await Promise.all(Array.from({ length: count }, () => serve(() => {})));
  await Promise.all(running.splice(-count).map((server) => once(server.close(), 'close')));
  return servers;
}

export function stopServers() {
  for (const server of running.splice(0)) server.close().closeAllConnections();
}

/** Waits until the servers have seen something, and fails if they never do. */
export async function until(test) {
  // It counts tries and not time, which a stall of the machine could use up.
  for (let tries = 0; !test(); tries++) {
    if (tries === 2000) throw new Error(`Never came true: ${test}`);
    await sleep(2);
  }
}

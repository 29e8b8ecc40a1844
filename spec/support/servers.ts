/** Real HTTP servers on loopback, for the specs and the docs' examples. */
import { once } from 'node:events';
import { createServer } from 'node:http';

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

export function stopServers() {
  for (const server of running.splice(0)) server.close().closeAllConnections();
}

/** Waits until the servers have seen something, and fails if they never do. */
export async function until(test) {
  for (const end = Date.now() + 4000; !test();) {
    if (Date.now() > end) throw new Error(`Never came true: ${test}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

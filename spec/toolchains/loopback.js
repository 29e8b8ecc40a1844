/** For the programs that run real clients. `trialOf` puts this file beside them. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

/** A server on loopback that counts its requests, and those that are open. */
export async function serve(answer) {
  const seen = { requests: 0, open: 0 };
  const server = createServer((request, response) => {
    seen.requests++;
    seen.open++;
    response.on('close', () => seen.open--);
    request.resume().on('end', () => answer(response));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(seen, { url: `http://127.0.0.1:${server.address().port}` });
}

/** Waits up to five seconds for that many requests to be open, and gives the number that are. */
export async function openAt(server, expected) {
  for (let i = 0; i < 1000 && server.open !== expected; i++) await sleep(5);
  return server.open;
}

/** Forces full collections. From Node 22, `gc` with any argument is only a minor one. */
export async function collect() {
  for (let i = 0; i < 5; i++) await sleep(10).then(() => globalThis.gc());
}

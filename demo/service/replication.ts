/** A store over three HTTP servers, one of which is slow and then fails. */
import { EventEmitter, once } from 'node:events';
import type { RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { multicast } from 'forall-decorators';
import { startReceiver } from './receivers.js';
import { Replica, ReplicatedStore } from './store.js';

function healthy(): RequestListener {
  const values = new Map<string | undefined, string>();
  return async (request, response) => {
    if (request.method === 'PUT') values.set(request.url, await text(request));
    response.writeHead(values.has(request.url) ? 200 : 404).end(values.get(request.url));
  };
}

const slowThenFailing: RequestListener = (_, response) => {
  setTimeout(() => response.writeHead(507).end('disk full'), 1_000).unref();
};

function stopwatch(): () => string {
  const start = performance.now();
  return () => `after ${Math.round(performance.now() - start)} ms`;
}

export async function showReplication(): Promise<void> {
  const servers = await Promise.all([slowThenFailing, healthy(), healthy()].map(startReceiver));
  const [north, east, west] = servers.map(({ url }) => new Replica(url));
  const failures = new EventEmitter();
  const store = new ReplicatedStore({ north, east, west }, (failure) => failures.emit('failure', failure));

  try {
    console.log("\nA write to three replicas (quorum: 'majority'):");
    const lateFailure = once(failures, 'failure');
    const sinceWrite = stopwatch();
    await store.write('release', '2.4');
    console.log(`  ✓ written ${sinceWrite()}`);
    const [{ key, error }] = await lateFailure;
    console.log(`  ✗ ${key} failed ${sinceWrite()}: ${error.message}`);

    console.log('\nA read from the first replica to answer (quorum: 1):');
    const sinceRead = stopwatch();
    const value = await store.read('release');
    console.log(`  ✓ read ${value} ${sinceRead()}`);
  } finally {
    multicast(servers).stop();
  }
}

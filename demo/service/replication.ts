/** A store over five HTTP servers. One is slow and then fails, and one never answers. */
import { EventEmitter, on } from 'node:events';
import type { RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { multicast } from 'forall-decorators';
import { neverAnswers, startReceiver } from './receivers.js';
import { Replica, ReplicatedStore } from './store.js';
import { why } from './why.js';

function healthy(): RequestListener {
  const values = new Map<string | undefined, string>();
  return async (request, response) => {
    if (request.method === 'PUT') values.set(request.url, await text(request));
    response.writeHead(values.has(request.url) ? 200 : 404).end(values.get(request.url));
  };
}

const slowThenFailing: RequestListener = (_, response) => {
  setTimeout(() => response.writeHead(507, 'disk full').end(), 500).unref();
};

function stopwatch(): () => string {
  const start = performance.now();
  return () => `after ${Math.round(performance.now() - start)} ms`;
}

function reportFailure(key: string, error: unknown, when: string): void {
  console.log(`  ✗ ${key} failed ${when}: ${why(error)}`);
}

export async function showReplication(): Promise<void> {
  const listeners = [slowThenFailing, neverAnswers, healthy(), healthy(), healthy()];
  const servers = await Promise.all(listeners.map(startReceiver));
  const [north, south, east, west, centre] = servers.map(({ url }) => new Replica(url));
  const failures = new EventEmitter();
  const replicas = { north, south, east, west, centre };
  const store = new ReplicatedStore(replicas, (failure) => failures.emit('failure', failure));

  try {
    console.log("\nA write to five replicas (quorum: 'majority'):");
    const reports = on(failures, 'failure');
    const sinceWrite = stopwatch();
    await store.write('release', '2.4');
    console.log(`  ✓ written ${sinceWrite()}`);
    for await (const [{ key, error }] of reports) {
      reportFailure(key, error, sinceWrite());
      if (key === 'south') break;
    }

    console.log('\nA read that asks one more replica every 200 ms (hedge):');
    const sinceRead = stopwatch();
    failures.on('failure', ({ key, error }) => reportFailure(key, error, sinceRead()));
    const value = await store.read('release');
    console.log(`  ✓ read ${value} ${sinceRead()}`);
  } finally {
    multicast(servers).stop();
  }
}

/** Prints the heap's growth for each call that drops a `Response`, under a signal combined with a long-lived one. */
import { defineForAll } from 'forall-decorators';
import { collect } from './observe.js';

const CALLS = 10_000;
const shutdown = new AbortController();

class Owner {
  targets = [{ run: () => 'first' }, { run: () => new Response('dropped') }];
}
defineForAll(Owner, 'run', 'targets', { result: 'primary', cancel: { arg: 0 } });

async function heapAfterCalls() {
  for (let i = 0; i < CALLS; i++)
    new Owner().run(AbortSignal.any([new AbortController().signal, shutdown.signal]));
  await collect();
  return process.memoryUsage().heapUsed;
}

const [first, second] = [await heapAfterCalls(), await heapAfterCalls()];
console.log((second - first) / CALLS);
shutdown.abort();

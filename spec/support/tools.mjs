/** What a program that runs through `inPlainNode` is given. */
import { setTimeout as sleep } from 'node:timers/promises';
import { defineForAll } from 'forall-decorators';

export * from 'forall-decorators';
export { sleep };

/** An owner whose `run` dispatches to `targets`. */
export function hub(targets, options) {
  class Hub {
    constructor(targets) {
      this.targets = targets;
    }
  }
  defineForAll(Hub, 'run', 'targets', options);
  return new Hub(targets);
}

/** How many of the WeakRefs still hold their object after garbage collection. */
export async function survivors(references) {
  // A WeakRef holds on until the end of the job, and the optimizing compiler until it has finished.
  for (let i = 0; i < 10 && references.some((reference) => reference.deref()); i++) {
    await sleep(10);
    globalThis.gc();
  }
  return references.filter((reference) => reference.deref()).length;
}

import { runInThisContext } from 'node:vm';

// Jest gives specs a copy of `process`, which no event reaches.
const realProcess = runInThisContext('process');
const { setImmediate: realSetImmediate } = globalThis;

/** The rejections that Node reports as unhandled while `work` runs. */
export async function unhandledDuring(work) {
  const reasons: unknown[] = [];
  const listeners = realProcess.rawListeners('unhandledRejection');
  realProcess.removeAllListeners('unhandledRejection');
  realProcess.on('unhandledRejection', (reason) => reasons.push(reason));
  try {
    await work();
    await new Promise((resolve) => realSetImmediate(resolve));
  } finally {
    realProcess.removeAllListeners('unhandledRejection');
    for (const listener of listeners) realProcess.on('unhandledRejection', listener);
  }
  return reasons;
}

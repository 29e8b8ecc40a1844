const { parentPort, workerData: id } = require('node:worker_threads');
const { expose } = require('comlink');
const nodeEndpoint = require('comlink/dist/umd/node-adapter');

/** Returns only after the worker behind it has, so the calls must overlap, and they finish last first. */
function meet(turn) {
  for (let now; (now = Atomics.load(turn, 0)) !== id;) {
    if (Atomics.wait(turn, 0, now, 30_000) === 'timed-out')
      throw new Error('The workers did not run side by side');
  }
  Atomics.store(turn, 0, id - 1);
  Atomics.notify(turn, 0);
  return id;
}

expose({ meet }, nodeEndpoint(parentPort));

/** Prints the heap in use after 20,000 and after 200,000 calls that have a caller's signal, in megabytes. */
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { liveMegabytes, owners, shutdown, signals } from './signals.js';

const [contender, kind] = process.argv.slice(2);

const shared = { settings: {}, log: new PassThrough() };

/** The hardest case: each answer has a stream of its own, shares another, and is held by a listener that is left on. */
const target = {
  async open(signal: AbortSignal): Promise<object> {
    const answer = { ...shared, rest: (async function* () {})(), stopped: false };
    // By hand, those listeners would pile up. Without them, the hand-written row shows what Node itself keeps.
    if (contender !== 'hand') signal.addEventListener('abort', () => (answer.stopped = true));
    return answer;
  },
};

async function main(): Promise<void> {
  const owner = new owners[contender]([target, target, target]);
  const sizes = [];
  for (let calls = 1; calls <= 200_000; calls++) {
    await owner.open(signals[kind]());
    if (calls % 100 === 0) await nextTurn();
    if (calls === 20_000 || calls === 200_000) sizes.push(await liveMegabytes());
  }
  shutdown.abort();
  console.log(JSON.stringify(sizes));
}

void main();

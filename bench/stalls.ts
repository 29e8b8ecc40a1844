/** Prints the event loop's longest stall, in milliseconds, over 50,000 calls that each have a combined signal. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { owners, signals } from './signals.js';

// Targets either `listen` to their signal while they work, as real clients do, or `ignore` it.
const [behaviour, contender] = process.argv.slice(2);

const TARGETS = 3;
const CALLS_UNDER_WAY = 100;

/** Each of these makes one target answer. */
const waiting: (() => void)[] = [];

const target = {
  async open(signal: AbortSignal): Promise<object> {
    const stop = (): void => {};
    if (behaviour === 'listen') signal.addEventListener('abort', stop);
    await new Promise<void>((resolve) => waiting.push(resolve));
    if (behaviour === 'listen') signal.removeEventListener('abort', stop);
    return {};
  },
};

/** As on a busy server, each turn of the event loop starts one call and lets the oldest end. */
async function main(): Promise<void> {
  const owner = new owners[contender](Array(TARGETS).fill(target));
  let longest = 0;
  for (let calls = 0; calls < 50_000; calls++) {
    const start = performance.now();
    void owner.open(signals.combined());
    if (calls >= CALLS_UNDER_WAY) for (const answer of waiting.splice(0, TARGETS)) answer();
    await nextTurn();
    longest = Math.max(longest, performance.now() - start);
  }
  console.log(longest);
}

void main();

/** Prints the kilobytes that each finished call keeps until the caller's `AbortSignal.timeout` fires. */
import { liveMegabytes, owners } from './signals.js';

const CALLS = 20_000;

async function main(): Promise<void> {
  const target = { open: () => Promise.resolve({}) };
  const owner = new owners.all([target, target, target]);
  const before = await liveMegabytes();
  for (let i = 0; i < CALLS; i++) await owner.open(AbortSignal.timeout(60_000));
  console.log((((await liveMegabytes()) - before) * 1000) / CALLS);
}

void main();

/** Prints the kilobytes that finished calls with three targets keep in one kind of use. */
import { liveMegabytes, owners, type Opener } from './signals.js';

const target = { open: () => Promise.resolve({}) };
const [all, race, deadline] = ['all', 'race', 'deadline'].map(
  (name) => new owners[name]([target, target, target]),
);

async function connection(owner: Opener): Promise<AbortSignal> {
  const { signal } = new AbortController();
  for (let i = 0; i < 100; i++) await owner.open(signal);
  return signal;
}

/** How often each is repeated, and what it does. What that gives is held. */
const uses: Record<string, [count: number, use: () => Promise<unknown>]> = {
  timed: [20_000, () => all.open(AbortSignal.timeout(60_000)).then(() => {})],
  cached: [20_000, () => race.open(new AbortController().signal)],
  connection: [300, () => connection(all)],
  deadline: [1000, () => connection(deadline)],
};

async function main([count, use]: (typeof uses)[string]): Promise<void> {
  const held = [await use()];
  const before = await liveMegabytes();
  for (let i = 0; i < count; i++) held.push(await use());
  console.log((((await liveMegabytes()) - before) * 1000) / (held.length - 1));
}

void main(uses[process.argv[2]]);

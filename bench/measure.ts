/** Times one contender on one case, in a process of its own, and prints the figures as JSON. */
import assert from 'node:assert/strict';
import { getHeapStatistics } from 'node:v8';
import { cases } from './cases.js';
import { contenders, type ContenderName } from './contenders.js';
import { compile, eachMember, makeTargets, MEMBERS, type Owner } from './fixtures.js';

export interface Figures {
  /** For one call, the median of the samples. */
  readonly ns: number;
  readonly bytes: number | null;
}

async function main(index: number, name: ContenderName): Promise<void> {
  const { measure } = await import('mitata');
  const row = cases[index];
  const targets = makeTargets(row);
  const owner = contenders[name](row, targets);

  // Keeping the result stops the compiler from removing the work of making it.
  const kept = { last: undefined };
  const wait = row.isAsync ? 'await' : '';
  const use = (m: string): string =>
    row.access === 'set'
      ? `owner.${m} = count;`
      : `kept.last = ${wait} owner.${m}${row.access ? '' : '(7, 1)'};`;
  const round = compile<(owner: Owner, count: number) => unknown>(
    `${wait && 'async'} function (owner, count) { ${eachMember(use)} }`,
    { kept },
  );

  let rounds = 0;
  const run = (): unknown => round(owner, ++rounds);
  const isHuge = row.count > 1000;
  // V8 needs most of a second to optimize 20 members that each have eight calls written out.
  await measure(run, { min_cpu_time: row.count === 8 ? 1e9 : 3e8, min_samples: 2, warmup_samples: 1 });
  const { p50 } = await measure(run, { min_cpu_time: 3e8, min_samples: isHuge ? 3 : 12, warmup_samples: 1 });
  const bytes = row.isAsync || row.count > 64 ? null : allocated(run) / MEMBERS.length;

  for (const target of targets) {
    if (row.access === 'set') for (const m of MEMBERS) assert.equal(target[m], rounds, 'a write was lost');
    else if (!row.access) assert.equal(target.calls, (rounds * MEMBERS.length) | 0, 'a call was lost');
  }
  if (row.access === 'get')
    assert.deepEqual(kept.last, row.form ? 1 : targets.map(() => 1), 'a read was lost');
  console.log(JSON.stringify({ ns: p50 / MEMBERS.length, bytes } satisfies Figures));
}

/** Heap growth for one run: the median of short batches, since a collection spoils the batch that it falls in. */
function allocated(run: () => unknown): number {
  const growth = (runs: number): number => {
    const samples = Array.from({ length: 51 }, () => {
      const before = getHeapStatistics().used_heap_size;
      for (let i = 0; i < runs; i++) run();
      return getHeapStatistics().used_heap_size - before;
    });
    return samples.sort((a, b) => a - b)[25];
  };
  return (growth(20) - growth(0)) / 20;
}

void main(Number(process.argv[2]), process.argv[3] as ContenderName);

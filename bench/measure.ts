/** Times one contender on one case, in a process of its own, and prints the nanoseconds for a call. */
import assert from 'node:assert/strict';
import { cases } from './cases.js';
import { contenders, type ContenderName } from './contenders.js';
import { compile, eachMember, makeTargets, MEMBERS, type Owner } from './fixtures.js';
import { rivals, type RivalName } from './rivals.js';

async function main(index: number, count: number, name: ContenderName | RivalName): Promise<void> {
  const { measure } = await import('mitata');
  const row = cases[index];
  const targets = makeTargets(count, row);
  const owner =
    name in rivals
      ? await rivals[name as RivalName](targets)
      : contenders[name as ContenderName](row, targets);

  // Keeping the result stops the compiler from removing the work of making it.
  const kept = { last: undefined };
  const wait = row.isAsync ? 'await' : '';
  const args = row.hasSignal ? '(7, 1, new AbortController().signal)' : '(7, 1)';
  const use = (m: string): string =>
    row.access === 'set' ? `owner.${m} = count;` : `kept.last = ${wait} owner.${m}${row.access ? '' : args};`;
  // Both sides make weak references, which are freed only when the event loop turns.
  const pause = row.hasSignal ? 'await new Promise(setImmediate);' : '';
  const round = compile<(owner: Owner, count: number) => unknown>(
    `${wait && 'async'} function (owner, count) { ${eachMember(use)} ${pause} }`,
    { kept },
  );

  let rounds = 0;
  const run = (): unknown => round(owner, ++rounds);
  const isHuge = count > 1000;
  // V8 needs most of a second to optimize 20 members that each have eight calls written out.
  await measure(run, { min_cpu_time: count === 8 ? 1e9 : 3e8, min_samples: 2, warmup_samples: 1 });
  const { p50 } = await measure(run, { min_cpu_time: 3e8, min_samples: isHuge ? 3 : 12, warmup_samples: 1 });

  for (const target of targets) {
    if (row.access === 'set') for (const m of MEMBERS) assert.equal(target[m], rounds, 'a write was lost');
    else if (!row.access) assert.equal(target.calls, (rounds * MEMBERS.length) | 0, 'a call was lost');
  }
  if (row.access === 'get')
    assert.deepEqual(kept.last, row.form ? 1 : targets.map(() => 1), 'a read was lost');
  console.log(p50 / MEMBERS.length);
}

void main(Number(process.argv[2]), Number(process.argv[3]), process.argv[4] as ContenderName | RivalName);

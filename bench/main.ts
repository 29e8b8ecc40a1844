/** `npm run bench [-- pattern]` prints the tables of docs/performance.md. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { cases, type Case } from './cases.js';
import type { ContenderName } from './contenders.js';
import { bundleSize, checkingCost, definitionCost, loadingCost, serialCost } from './costs.js';
import type { Figures } from './measure.js';

const PROCESSES = 5;
const RIVALS: ContenderName[] = ['tapable', 'tseep', 'EventEmitter'];

/** The contenders take turns, and each keeps its best process: other work on the machine only ever adds time. */
function race(row: Case, names: ContenderName[]): Figures[] {
  const once = (name: ContenderName): Figures => {
    const args = [join(__dirname, 'measure.js'), String(cases.indexOf(row)), name];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Figures;
  };
  const heats = Array.from({ length: PROCESSES }, () => names.map(once));
  return names.map((_, lane) => heats.map((heat) => heat[lane]).sort((a, b) => a.ns - b.ns)[0]);
}

const line = (cells: unknown[]): string => `| ${cells.join(' | ')} |`;
const head = (titles: string[]): string => `\n${line(titles)}\n${line(titles.map(() => '---'))}`;
const number = (n: number): string => n.toLocaleString('en', { maximumFractionDigits: n < 100 ? 1 : 0 });
const ratio = (a: Figures, b: Figures): string => `${(a.ns / b.ns).toFixed(2)}×`;

const { define, firstCall } = definitionCost();
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
console.log(`Definition: ${number(define)} µs a member, and ${number(firstCall)} µs for its first call`);
const [alone, shipped] = [['reflect-metadata'], []].map(bundleSize).map(number);
console.log(`Bundle of forAll: ${alone} bytes, and ${shipped} with reflect-metadata`);
const { dependency, own } = loadingCost();
console.log(`require: ${number(own)} ms, after ${number(dependency)} ms for reflect-metadata`);
const [standard, legacy] = [[], ['--experimentalDecorators']].map((flags) => checkingCost(flags).toFixed(2));
console.log(`tsc on 200 members: ${standard} s more with standard decorators, ${legacy} s with legacy ones`);

const rivals = [head(['Targets/classes', ...RIVALS])];
console.log(
  head(['Work', 'Targets/classes', 'By hand, ns', 'Ours, ns', 'Ratio', 'No codegen', 'Bytes a call']),
);
for (const row of cases) {
  const size = `${number(row.count)}/${row.classes}`;
  if (!new RegExp(process.argv[2] ?? '').test(`${row.name} ${size}`)) continue;
  const [hand, ours, plain, ...others] = race(row, [
    'hand',
    'ours',
    'no codegen',
    ...(row.rivals ? RIVALS : []),
  ]);
  const bytes = ours.bytes === null ? '' : number(ours.bytes);
  console.log(
    line([row.name, size, number(hand.ns), number(ours.ns), ratio(ours, hand), ratio(plain, hand), bytes]),
  );
  if (row.rivals) rivals.push(line([size, ...others.map((other) => ratio(other, ours))]));
}
console.log(`\nTime taken by other libraries, against ours:\n${rivals.join('\n')}`);

void (async () => {
  console.log(head(['Serial targets', 'ns a target', 'Bytes a target']));
  for (const count of [10_000, 100_000, 1_000_000]) {
    const { ns, bytes } = await serialCost(count);
    console.log(line([count, ns, bytes].map(number)));
  }
})();

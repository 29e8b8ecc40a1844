/** `npm run bench [-- pattern]` prints every figure, or those whose name matches. docs/performance.md has the main ones. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import type { Options } from 'forall-decorators';
import { cases } from './cases.js';
import { bundleSize, checkingCost, definitionCost, loadingCost, scaleCost } from './costs.js';

const PROCESSES = 5;

/** The contenders take turns, and each keeps its best process: other work on the machine only ever adds time. */
function race(script: string, args: (number | string)[], names: string[]): number[] {
  const once = (name: string): number =>
    Number(execFileSync(process.execPath, [join(__dirname, script), ...args.map(String), name]));
  const heats = Array.from({ length: PROCESSES }, () => names.map(once));
  return names.map((_, lane) => Math.min(...heats.map((heat) => heat[lane])));
}

const isWanted = (name: string): boolean => new RegExp(process.argv[2] ?? '').test(name);
const print = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const number = (n: number): string => n.toLocaleString('en', { maximumFractionDigits: n < 100 ? 1 : 0 });
const ratio = (a: number, b: number): string => `${(a / b).toFixed(2)}×`;
const timing = (ours: number, hand: number): string => `${ratio(ours, hand)}, ${number(ours)} ns`;

function printHead(titles: string[]): void {
  console.log();
  print(titles);
  print(titles.map(() => '---'));
}

function printCanvases(): void {
  const [hand, ours, plain, mirror] = race('canvas.js', [], ['hand', 'ours', 'no codegen', 'mirror']);
  console.log(`Path calls on two canvases: ${timing(ours, hand)}, and ${ratio(plain, hand)} without codegen`);
  console.log(`The same through a stand-in under 'mirror': ${timing(mirror, hand)}`);
}

function printMirrors(): void {
  for (const work of ['canvases', 'documents']) {
    const [hand, ours] = race('mirror.js', [work], ['hand', 'ours']);
    console.log(`Calls on a mirror, from two ${work}: ${timing(ours, hand)}`);
  }
}

function printCases(): void {
  const rivalRows: string[][] = [];
  printHead(['Work', '3 targets', '8 targets', '3, no codegen']);
  for (const [index, { name, rivals = [] }] of cases.entries()) {
    if (!isWanted(name)) continue;
    const [hand3, ours3, plain, ...rivals3] = race(
      'measure.js',
      [index, 3],
      ['hand', 'ours', 'no codegen', ...rivals],
    );
    const [hand8, ours8, ...rivals8] = race('measure.js', [index, 8], ['hand', 'ours', ...rivals]);
    print([name, timing(ours3, hand3), timing(ours8, hand8), ratio(plain, hand3)]);
    rivalRows.push(
      ...rivals.map((rival, i) => [rival, name, ratio(rivals3[i], ours3), ratio(rivals8[i], ours8)]),
    );
  }
  printHead(['Its time, against ours', 'Work', '3 targets', '8 targets']);
  rivalRows.forEach(print);
}

async function printScale(): Promise<void> {
  const counts = [10_000, 50_000, 100_000];
  printHead(['For each target', ...counts.map(number)]);
  const plain = counts.map((count) => race('measure.js', [0, count], ['hand', 'ours']));
  print(['No options', ...plain.map(([hand, ours], i) => timing(ours / counts[i], hand / counts[i]))]);
  const rows: Record<string, Options> = {
    Serial: { concurrency: 1 },
    'A quorum of all': { quorum: (size) => size },
  };
  for (const [name, options] of Object.entries(rows)) {
    const cells = [name];
    for (const count of counts) {
      const { ns, bytes } = await scaleCost(count, options);
      cells.push(`${number(ns)} ns, ${number(bytes)} bytes`);
    }
    print(cells);
  }
}

function printMemory(): void {
  printHead(["The heap, by the caller's signal", 'Ours, 20,000 and 200,000 calls', 'By hand']);
  for (const kind of ['shared', 'plain', 'combined']) {
    const cells = ['race', 'hand'].map((contender) => {
      const args = ['--expose-gc', join(__dirname, 'memory.js'), contender, kind];
      const sizes = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as number[];
      return `${sizes.map(number).join(' and ')} MB`;
    });
    print([kind, ...cells]);
  }
}

function printKept(): void {
  const titles = {
    timed: 'A call, until its AbortSignal.timeout fires',
    cached: 'A cached answer, under a signal for each request',
    connection: 'A long-lived signal',
    deadline: 'The same as the option signal',
  };
  printHead(['What finished calls keep', 'kB']);
  for (const [use, title] of Object.entries(titles)) {
    const kept = execFileSync(process.execPath, ['--expose-gc', join(__dirname, 'kept.js'), use]);
    print([title, number(Number(kept))]);
  }
}

function printStalls(): void {
  printHead(['The longest stall', 'Promise.all by hand', 'The same under cancel', 'A race under cancel']);
  for (const behaviour of ['listen', 'ignore']) {
    const [hand, ...ours] = race('stalls.js', [behaviour], ['hand', 'all', 'race']);
    const cells = ours.map((ms) => `${ratio(ms, hand)}, ${number(ms)} ms`);
    print([`Targets that ${behaviour}`, `${number(hand)} ms`, ...cells]);
  }
}

function printCosts(): void {
  const { define, firstCall } = definitionCost();
  console.log(`\nDefinition: ${number(define)} µs a member, and ${number(firstCall)} µs for its first call`);
  const [usual, own, noEval] = [
    bundleSize([]),
    bundleSize([], ['reflect-metadata']),
    bundleSize(['no-eval']),
  ].map(number);
  console.log(
    `Bundle of forAll: ${usual} bytes, ${own} without reflect-metadata, and ${noEval} under no-eval`,
  );
  const { dependency, own: loading } = loadingCost();
  console.log(`require: ${number(loading)} ms, after ${number(dependency)} ms for reflect-metadata`);
  const [standard, legacy] = [[], ['--experimentalDecorators']].map((flags) =>
    checkingCost(flags).toFixed(2),
  );
  console.log(
    `tsc on 200 members: ${standard} s more with standard decorators, ${legacy} s with legacy ones`,
  );
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
if (isWanted('costs')) printCosts();
if (isWanted('canvas')) printCanvases();
if (isWanted('mirror')) printMirrors();
if (isWanted('memory')) printMemory();
if (isWanted('kept')) printKept();
if (isWanted('stalls')) printStalls();
printCases();
if (isWanted('scale')) void printScale();

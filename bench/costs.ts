/** What the library costs outside a dispatch. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { defineForAll, type Options } from 'forall-decorators';
import { makeOwnerClass, makeTargets, MEMBERS } from './fixtures.js';

/** Microseconds for each of 1,000 members, from a cold start. The first call is where code is generated. */
export function definitionCost(): { define: number; firstCall: number } {
  const classes = Array.from({ length: 50 }, () =>
    makeOwnerClass((m) => `${m}(x, y) { return forwarded(x, y); }`),
  );
  const targets = makeTargets(3);
  const time = (work: (Scene: (typeof classes)[number], member: string) => unknown): number => {
    const start = performance.now();
    for (const Scene of classes) for (const member of MEMBERS) work(Scene, member);
    return ((performance.now() - start) * 1000) / (classes.length * MEMBERS.length);
  };
  return {
    define: time((Scene, member) => defineForAll(Scene, member, 'backends')),
    firstCall: time((Scene, member) => new Scene(targets)[member](7, 1)),
  };
}

/** Bytes, minified and gzipped, of a bundle that imports only `forAll`. */
export function bundleSize(conditions: string[], external: string[] = []): number {
  const { outputFiles } = buildSync({
    stdin: { contents: "export { forAll } from 'forall-decorators';", resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    conditions: ['module', ...conditions],
    external,
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

/** Milliseconds for `require` of reflect-metadata, and then of this package: the best of 25 new processes. */
export function loadingCost(): { dependency: number; own: number } {
  const script = `
    const time = (name) => { const start = performance.now(); require(name); return performance.now() - start; };
    console.log(JSON.stringify([time('reflect-metadata'), time('forall-decorators')]));`;
  const runs = Array.from(
    { length: 25 },
    () => JSON.parse(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' })) as number[],
  );
  const best = (index: number): number => Math.min(...runs.map((run) => run[index]));
  return { dependency: best(0), own: best(1) };
}

/** Seconds that decorating 200 members adds to `tsc`: the best of seven runs, less the best plain one between them. */
export function checkingCost(flags: string[]): number {
  const each = (code: (i: number) => string): string =>
    Array.from({ length: 200 }, (_, i) => code(i)).join('\n');
  const time = (decorator: string): number => {
    const file = join(__dirname, 'checked.ts');
    writeFileSync(
      file,
      `import { forAll, forwarded } from 'forall-decorators';
      interface Backend { ${each((i) => `m${i}(x: ${i}, text: string): 'r${i}';`)} }
      export class Scene {
        constructor(private readonly backends: Backend[]) {}
        ${each((i) => `${decorator} m${i}(x: ${i}, text: string): 'r${i}'[] { return forwarded(x, text); }`)}
      }`,
    );
    const options = '--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --module node16'.split(
      ' ',
    );
    const start = performance.now();
    execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...options, ...flags, file]);
    return (performance.now() - start) / 1000;
  };
  const pairs = Array.from({ length: 7 }, () => [time("@forAll('backends', { result: 'all' })"), time('')]);
  return Math.min(...pairs.map(([decorated]) => decorated)) - Math.min(...pairs.map(([, plain]) => plain));
}

/** For each target of one dispatch that keeps its results: the time, and the heap in use once all have started. */
export async function scaleCost(count: number, options: Options): Promise<{ ns: number; bytes: number }> {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc') as () => void;
  const liveBytes = (): number => (gc(), process.memoryUsage().heapUsed);

  const Scene = makeOwnerClass(() => '');
  defineForAll(Scene, 'm0', 'backends', { ...options, result: 'all' });
  const targets: unknown[] = makeTargets(count, { isAsync: true });
  const scene = new Scene(targets);

  targets.push({ m0: () => ({ then: (resolve: (bytes: number) => void) => resolve(liveBytes()) }) });
  await scene.m0(7, 1);
  const before = liveBytes();
  const atLast = ((await scene.m0(7, 1)) as number[])[count];
  targets.pop();

  let best = Infinity;
  for (let done = 0; done < 2_000_000; done += count) {
    const start = performance.now();
    await scene.m0(7, 1);
    best = Math.min(best, performance.now() - start);
  }
  return { ns: (best * 1e6) / count, bytes: (atLast - before) / count };
}

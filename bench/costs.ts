/** What the library costs outside a dispatch. */
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { defineForAll } from 'forall-decorators';
import { makeOwnerClass, makeTargets, MEMBERS } from './fixtures.js';

/** Microseconds for each of 1,000 members, from a cold start. The first call is where code is generated. */
export function definitionCost(): { define: number; firstCall: number } {
  const classes = Array.from({ length: 50 }, () => makeOwnerClass((m) => `${m}(x, y) {}`));
  const targets = makeTargets(3, 1, false);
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
export function bundleSize(): number {
  const { outputFiles } = buildSync({
    stdin: { contents: "export { forAll } from 'forall-decorators';", resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['reflect-metadata'],
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

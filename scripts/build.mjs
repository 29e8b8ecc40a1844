import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const tsc = (flags = []) =>
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'lib', ...flags], {
    stdio: 'inherit',
  });

rmSync('dist', { recursive: true, force: true });

// `import` re-exports the CommonJS build, so a program that uses both entries has one copy of the library.
tsc();
const names = Object.keys(require('../dist/cjs/index.js')).join(', ');
writeFileSync('dist/cjs/index.mjs', `export { ${names} } from './index.js';\n`);
writeFileSync('dist/cjs/index.d.mts', `export * from './index.js';\n`);

// Bundlers take this build for both entries, and can drop what a program does not use.
tsc('--module es2022 --moduleResolution bundler --declaration false --outDir dist/esm'.split(' '));
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');

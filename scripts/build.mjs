import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { rollup } from 'rollup';

const require = createRequire(import.meta.url);
const tsc = (flags) =>
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags.split(' ')], {
    stdio: 'inherit',
  });

rmSync('dist', { recursive: true, force: true });

// Bundlers take this build, whose separate files let them drop what a program does not use.
tsc('-p lib --module es2022 --moduleResolution bundler --outDir dist/esm --declarationDir dist/cjs');
writeFileSync(
  'dist/esm/package.json',
  '{ "type": "module", "sideEffects": ["./index.*", "./globals.js"] }\n',
);

// Runtimes take this one, because one file loads much faster than many. Rollup keeps names and comments.
const library = { input: 'dist/esm/index.js', external: ['reflect-metadata'], treeshake: false };
const bundle = await rollup(library);
const { output } = await bundle.write({ file: 'dist/cjs/index.js', format: 'cjs', esModule: true });

// `import` re-exports the CommonJS build, so a program that uses both entries has one copy of the library.
const reexport = (file) => `export { ${output[0].exports.join(', ')} } from '${file}';\n`;
writeFileSync('dist/cjs/index.mjs', reexport('./index.js'));
writeFileSync('dist/cjs/index.d.mts', `export * from './index.js';\n`);

// For hosts that refuse a bundle with `Function()` in it, even if that never runs. reflect-metadata has one too.
const withoutGenerator = {
  name: 'without-generator',
  resolveId: (id) =>
    id === './with-codegen.js' ? resolve('dist/esm/fast-path/with-codegen.no-eval.js') : null,
};
const noEval = await rollup({ ...library, plugins: [withoutGenerator] });
const paths = { 'reflect-metadata': 'reflect-metadata/lite' };
await noEval.write({ dir: 'dist/no-eval', preserveModules: true, paths });
// For where `require` may be unable to load ES modules, as in Jest. There `import` has to share this copy.
await noEval.write({ file: 'dist/no-eval/index.cjs', format: 'cjs', esModule: true, paths });
writeFileSync('dist/no-eval/index.mjs', reexport('./index.cjs'));
cpSync('dist/esm/package.json', 'dist/no-eval/package.json');

tsc('-p lib/eslint');
// Without this entry, the compiler would allow named imports that Node does not find.
for (const extension of ['mjs', 'd.mts']) {
  writeFileSync(
    `dist/eslint/index.${extension}`,
    `import plugin from './index.js';\nexport default plugin;\n`,
  );
}

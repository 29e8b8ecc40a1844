/** The ways to build a program of stubs. Each function takes its text and gives that of the next step. */
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const babel = require('@babel/core');
const swc = require('@swc/core');
const esbuild = require('esbuild');
const { babelOptions } = require('./printed-options');
const { folderWith, run, tool } = require('./tools');

const each = (name, targets, compile) => targets.map((target) => [`${name} for ${target}`, compile(target)]);

const tsc =
  (version) =>
  (target) =>
  (code, legacy, module = 'es2022') =>
    require(`typescript-${version}`).transpileModule(code, {
      compilerOptions: { target, module, experimentalDecorators: legacy },
    }).outputText;

const withEsbuild = (target) => (code, legacy, module) =>
  esbuild.transformSync(code, {
    loader: 'ts',
    target,
    format: module ? 'cjs' : 'esm',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
  }).code;

const withSwc = (target) => (code, legacy, module) =>
  swc.transformSync(code, {
    swcrc: false,
    module: { type: module ?? 'es6' },
    jsc: {
      target,
      parser: { syntax: 'typescript', decorators: true },
      transform: legacy ? { legacyDecorator: true } : { decoratorVersion: '2023-11' },
    },
  }).code;

const withBabel = (targets) => (code, legacy, module) => {
  const { presets } = babelOptions(legacy ? 'legacy' : '2023-11');
  presets[0][1].targets = targets;
  const caller = { name: 'stubs', supportsStaticESM: !module, supportsDynamicImport: true };
  return babel.transformSync(code, { filename: 'a.ts', cwd: __dirname, configFile: false, caller, presets })
    .code;
};

/** Each takes the code, whether its decorators are legacy ones, and `'commonjs'` if that is wanted. */
exports.compilers = Object.fromEntries([
  ...each('tsc 5.4', ['es5', 'es2015'], tsc(5.4)),
  ...each('tsc 6', ['es5', 'es2015', 'es2017', 'es2022'], tsc(6)),
  ...each('esbuild', ['es2015', 'es2017', 'es2022'], withEsbuild),
  ...each('SWC', ['es5', 'es2015', 'es2017', 'es2022'], withSwc),
  // Safari 10 has classes, but gets no destructuring.
  ...each('Babel', ['ie 11', 'safari 10', 'node 20'], withBabel),
]);

exports.minifiers = {
  'not minified': (code) => code,
  'minified by esbuild': (code) => esbuild.transformSync(code, { minify: true, format: 'esm' }).code,
  'minified by terser': (code) =>
    require('terser').minify_sync(code, { module: true, compress: { passes: 2 } }).code,
  'minified by SWC': (code) => swc.minifySync(code, { module: true }).code,
};

exports.istanbul = (code) =>
  require('istanbul-lib-instrument').createInstrumenter({ esModules: true }).instrumentSync(code, 'stubs.js');

/** Stryker is an ES module, and changes the TypeScript before the compiler sees it. */
exports.stryker = (code) => {
  const script = `
    import { Instrumenter } from ${JSON.stringify(tool('@stryker-mutator/instrumenter/dist/src/index.js'))};
    const quiet = new Proxy({}, { get: () => () => false });
    const file = { name: 'stubs.ts', content: process.argv[1], mutate: true };
    const options = { plugins: null, excludedMutations: ['StringLiteral'], ignorers: [] };
    console.log((await new Instrumenter(quiet).instrument([file], options)).files[0].content);`;
  return run(__dirname, process.execPath, '--input-type=module', '-e', script, code);
};

const BUNDLE = `
  import { createRequire } from 'node:module';
  import { resolve } from 'node:path';
  const require = createRequire(${JSON.stringify(__filename)});
  const bundlers = {
    async Rollup(input, file) {
      const plugins = [require('@rollup/plugin-node-resolve').nodeResolve({ exportConditions: ['module'] })];
      const bundle = await require('rollup').rollup({ input, plugins, external: ['reflect-metadata'] });
      await bundle.write({ file });
    },
    async Vite(input, entryFileNames) {
      const { build } = await import(require.resolve('vite'));
      const rolldownOptions = { input, output: { entryFileNames } };
      await build({ logLevel: 'error', build: { outDir: '.', emptyOutDir: false, rolldownOptions } });
    },
    async webpack(entry, filename) {
      const config = { mode: 'production', entry: resolve(entry), output: { path: resolve(), filename } };
      const stats = await require('node:util').promisify(require('webpack'))(config);
      if (stats.hasErrors()) throw new Error(stats.toString());
    },
    esbuild: (entry, outfile) => require('esbuild').build({ entryPoints: [entry], outfile, bundle: true, minify: true }),
  };
  const [bundler, ...names] = process.argv.slice(2);
  for (const name of names) await bundlers[bundler](name, 'out-' + name);`;

/** Production bundles of these programs, each with the library in it. */
exports.bundled = (bundler, programs) => {
  const folder = folderWith({ 'bundle.mjs': BUNDLE });
  const names = programs.map(
    (code, index) => (writeFileSync(join(folder, `${index}.js`), code), `${index}.js`),
  );
  run(folder, process.execPath, 'bundle.mjs', bundler, ...names);
  return names.map((name) => readFileSync(join(folder, `out-${name}`), 'utf8'));
};

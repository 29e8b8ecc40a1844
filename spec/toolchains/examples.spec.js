/** Every example in the README and the docs, built by SWC and by Vite under the README's setting, and then run. */
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { nestExamples, pageExamples, serverFile, withChecks } = require('../support/examples');
const { read } = require('../support/markdown');
const { swcOptions } = require('./printed-options');
const { folderWith, linkPackages, root, run, tool } = require('./tools');

const examples = {
  ...Object.fromEntries(pageExamples.map(([name, code]) => [name.replace(/\W/g, '-'), withChecks(code)])),
  ...Object.fromEntries(
    nestExamples.map(([file, code]) => [
      file.replace('.ts', ''),
      code.replace("'./notifier'", "'./notifier.js'"),
    ]),
  ),
  server: serverFile,
};

/** Each turns the folder's sources of these names into JavaScript in `out/`. */
const compilers = {
  SWC(folder, names) {
    const options = swcOptions();
    mkdirSync(join(folder, 'out'));
    for (const name of names) {
      const { code } = require('@swc/core').transformSync(
        readFileSync(join(folder, `${name}.ts`), 'utf8'),
        options,
      );
      writeFileSync(join(folder, 'out', `${name}.js`), code);
    }
  },

  Vite(folder, names) {
    const build = { ssr: true, outDir: 'out', rolldownOptions: { input: names.map((name) => `${name}.ts`) } };
    writeFileSync(
      join(folder, 'vite.config.js'),
      `export default ${JSON.stringify({ build, ssr: { external: true } })};`,
    );
    run(folder, process.execPath, tool('vite/bin/vite.js'), 'build');
  },
};

/** Gives the number of claims that held. An example's own tests are left to the specs that have a test runner. */
function buildAndRun(compiler, sources) {
  const folder = folderWith({
    ...Object.fromEntries(Object.entries(sources).map(([name, code]) => [`${name}.ts`, code])),
    'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'es2022', experimentalDecorators: true } }),
    'main.js': `
      import { expect } from 'expect';
      let held = 0;
      globalThis.check = (actual, expected) => (expect(actual).toEqual(expected), held++);
      globalThis.test = () => {};
      for (const name of process.argv.slice(2)) await import('./out/' + name + '.js');
      console.log(held);`,
  });
  linkPackages(
    folder,
    ['@napi-rs', '@nestjs', 'cockatiel', 'expect', 'ioredis', 'lru-cache', 'openai', 'pdf-lib'],
    join(root, 'node_modules'),
  );
  compilers[compiler](folder, Object.keys(sources));
  return Number(run(folder, process.execPath, 'main.js', ...Object.keys(sources)));
}

describe.each(Object.keys(compilers))('%s', (compiler) => {
  test('builds every example, and each claim in them holds', () => {
    const claims = Object.values(examples)
      .join('\n')
      .match(/^check\(/gm);
    expect(buildAndRun(compiler, examples)).toBe(claims.length);
  });

  test.each([
    ['the source', '(owner) => owner.#maps'],
    ['a callback', "'maps', { where() { return this.#maps.length > 0; } }"],
  ])('fails as the symptoms say on a #private name in %s', (_, args) => {
    const direct = `
      import { forAll } from 'forall-decorators';
      export class Shelves { #maps = []; @forAll(${args}) clear() {} }`;
    const [, symptom] = read('docs/toolchains.md').match(`\`(Private [^\`]+)\` \\w+ ${compiler}`);
    expect(() => buildAndRun(compiler, { direct })).toThrow(symptom);
  });
});

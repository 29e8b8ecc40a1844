const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { expected, modes, prepare } = require('./cell');
const compilers = require('./compilers');
const { folderWith, run, tool } = require('./tools');

const withNode = (compile) => (cell) => {
  compile(cell);
  return run(cell.folder, process.execPath, 'main.js');
};

/** For runtimes that compile TypeScript themselves. */
function direct({ folder, legacy }, ...command) {
  writeFileSync(
    join(folder, 'deno.json'),
    JSON.stringify({ compilerOptions: { experimentalDecorators: legacy } }),
  );
  writeFileSync(
    join(folder, 'main.js'),
    readFileSync(join(folder, 'main.js'), 'utf8').replace('observe.js', 'observe.ts'),
  );
  return run(folder, ...command, 'main.js');
}

function vitest({ folder }) {
  const spec = `
    import { writeFileSync } from 'node:fs';
    import { observe } from './observe.ts';
    test('observes', async () => writeFileSync('seen.json', JSON.stringify(await observe())));
  `;
  writeFileSync(join(folder, 'observe.test.js'), spec);
  run(folder, process.execPath, tool('vitest/vitest.mjs'), 'run', '--globals');
  return readFileSync(join(folder, 'seen.json'), 'utf8');
}

const toolchains = {
  ...Object.fromEntries(Object.entries(compilers).map(([name, compile]) => [name, withNode(compile)])),
  'Vite 8 with Vitest': vitest,
  Bun: (cell) => direct(cell, tool('.bin/bun'), 'run'),
  Deno: (cell) => direct(cell, tool('.bin/deno'), 'run', '--no-lock', '--node-modules-dir=manual'),
};

// Where a toolchain differs from tsc. What cannot work is checked to fail, so that a cure is noticed.
const NOT_LOWERED = /Invalid or unexpected token/;
const quirks = {
  SWC: { legacy: { accessorFails: NOT_LOWERED } },
  'SWC 2022-03': { legacy: { accessorFails: NOT_LOWERED }, standard: { keepsOwn: true } },
  'Babel 7': { legacy: { accessorFails: /decoratorAutoAccessors/, hidesBare: false } },
  Bun: { legacy: { hidesBare: false } },
  Deno: { legacy: { accessorFails: NOT_LOWERED, hidesBare: true }, standard: { keepsOwn: true } },
};

describe.each(Object.entries(toolchains))('%s', (name, observe) => {
  describe.each(modes)('%s', (_, mode) => {
    const { accessorFails, ...differences } = quirks[name]?.[mode.legacy ? 'legacy' : 'standard'] ?? {};

    if (accessorFails) {
      test('cannot work: it does not compile a decorated accessor', () => {
        expect(() => observe(prepare(mode))).toThrow(accessorFails);
      });
    }
    test('runs the fixture', () => {
      const cell = prepare({ ...mode, spellings: accessorFails && ['declare'] });
      expect(JSON.parse(observe(cell))).toEqual(expected(cell, differences));
    });
  });
});

test.each(modes)('bundled and minified: %s', (_, mode) => {
  const cell = prepare(mode);
  run(
    cell.folder,
    tool('.bin/esbuild'),
    'main.js',
    '--bundle',
    '--minify',
    '--target=es2022',
    '--outfile=min.js',
  );
  expect(JSON.parse(run(cell.folder, process.execPath, 'min.js'))).toEqual(expected(cell));
});

test('a minifier that renames properties breaks a source given by name, and not a function', () => {
  const folder = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'main.ts': `
      import { forAll } from 'forall-decorators';
      class Labels {
        sets_ = [new Set([1])];
        @forAll('sets_', { to: 'size' }) get byName() {}
        @forAll((labels) => labels.sets_, { to: 'size' }) get byFunction() {}
      }
      console.log(JSON.stringify(new Labels().byFunction));
      try { new Labels().byName; } catch ({ message }) { console.log(message); }`,
  });
  run(folder, tool('.bin/esbuild'), 'main.ts', '--mangle-props=_$', '--outfile=main.js');
  expect(run(folder, process.execPath, 'main.js')).toMatch(/^\[1\]\n.*is not a collection but undefined/);
});

const { rmSync } = require('node:fs');
const { expected, modes, prepare } = require('./cell');
const { inChromium } = require('./chromium');
const compilers = require('./compilers');
const { copyOf, run, tool } = require('./tools');

const runtimes = {
  'Node 20': [tool('node-20/bin/node')],
  'Node 22': [tool('node-22/bin/node')],
  'Node 24': [tool('node-24/bin/node')],
  'Node 26': [tool('node-26/bin/node')],
  'Node 20 without eval': [tool('node-20/bin/node'), '--disallow-code-generation-from-strings'],
  Bun: [tool('.bin/bun'), 'run'],
  Deno: [tool('.bin/deno'), 'run', '--no-lock', '--node-modules-dir=manual'],
};

describe.each(modes)('compiled by tsc 6: %s', (_, mode) => {
  let cell;
  beforeAll(() => {
    cell = prepare(mode);
    compilers['tsc 6'](cell);
    // Bun and esbuild would take the source over the compiled file.
    rmSync(cell.file);
  });

  test.each(Object.entries(runtimes))('%s', (_, command) => {
    expect(JSON.parse(run(cell.folder, ...command, 'main.js'))).toEqual(expected(cell));
  });

  test('Chromium, whose Content-Security-Policy refuses the one attempt at eval', async () => {
    const script = run(cell.folder, tool('.bin/esbuild'), 'page.js', '--bundle', '--format=esm');
    expect(await inChromium(script, cell.folder)).toEqual({ seen: expected(cell), violations: 1 });
  });
});

test.each(['never', 'before', 'after'])('plain JavaScript, with reflect-metadata 0.1 loaded: %s', (when) => {
  const output = run(copyOf('fixture'), ...runtimes['Node 20'], 'plain.cjs', when);
  expect(JSON.parse(output)).toEqual({
    hadSymbol: false,
    results: [
      [2, 0],
      [2, 0],
    ],
    listed: 1,
  });
});

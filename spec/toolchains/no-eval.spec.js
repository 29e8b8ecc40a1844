/** The build for hosts that refuse `Function()`. */
const { readFileSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { expected, modes, prepare } = require('./cell');
const { inChromium } = require('./chromium');
const compilers = require('./compilers');
const { folderWith, run, tool } = require('./tools');

const CALLS_FUNCTION = /\b(Function|eval)\b\)?\(/;

const bundle = (folder, entry, ...flags) =>
  run(folder, tool('.bin/esbuild'), entry, '--bundle', '--minify', '--format=esm', ...flags);

function compiled(mode) {
  const cell = prepare({ ...mode, noEval: true });
  compilers['tsc 6'](cell);
  // Bundlers would take the source over the compiled file.
  for (const name of ['observe.ts', 'tsconfig.json']) rmSync(join(cell.folder, name));
  return cell;
}

describe.each([
  ['import', "export * from 'forall-decorators';"],
  ['require', "export default require('forall-decorators');"],
])('a bundle that uses %s', (_, code) => {
  test.each([
    ['no-eval', false],
    ['edge-light', false],
    ['workerd', false],
    ['module', true],
  ])('under the condition %s calls Function(): %p', (condition, calls) => {
    const output = bundle(folderWith({ 'main.js': code }), 'main.js', `--conditions=${condition}`);
    expect(CALLS_FUNCTION.test(output)).toBe(calls);
  });
});

test('it has the same exports', () => {
  const list = ['--input-type=module', '-e', "console.log(Object.keys(await import('forall-decorators')))"];
  const namesWith = (...flags) => run(process.env.CONSUMER, process.execPath, ...flags, ...list);
  expect(namesWith('--conditions=no-eval')).toBe(namesWith());
});

// The limit is there to catch an accident, such as a second dependency. Write no line for the sake of its bytes.
test('forAll takes at most 30 kB, minified and gzipped', () => {
  const folder = folderWith({ 'main.js': "export { forAll } from 'forall-decorators';" });
  expect(gzipSync(bundle(folder, 'main.js', '--conditions=no-eval')).length).toBeLessThanOrEqual(30_000);
});

test.each(modes)(
  'the fixture runs in Chromium with no Content-Security-Policy report: %s',
  async (_, mode) => {
    const cell = compiled(mode);
    const script = bundle(cell.folder, 'page.js', '--conditions=no-eval');
    expect(await inChromium(script, cell.folder)).toEqual({ seen: expected(cell), violations: 0 });
  },
);

test.each(['no-eval', 'edge-light', 'workerd'])(
  'under the condition %s, require works without ES modules',
  (condition) => {
    const script = "console.log(...require('forall-decorators').multicast(['a', 'bc']).length)";
    const flags = [
      `--conditions=${condition}`,
      '--no-experimental-require-module',
      '--disallow-code-generation-from-strings',
    ];
    expect(run(process.env.CONSUMER, process.execPath, ...flags, '-e', script)).toBe('1 2\n');
  },
);

describe.each(['no-eval', 'edge-light', 'workerd'])(
  'under %s, import and require give one copy',
  (condition) => {
    const same = "console.log(FanOutError === require('forall-decorators').FanOutError);";
    const code = `import { FanOutError } from 'forall-decorators'; ${same}`;

    test.each(['browser', 'node', 'neutral'])('in a bundle for the platform %s', (platform) => {
      for (const conditions of [condition, `${condition},module`]) {
        const folder = folderWith({ 'main.js': code });
        bundle(folder, 'main.js', `--conditions=${conditions}`, `--platform=${platform}`, '--outfile=out.js');
        expect(readFileSync(join(folder, 'out.js'), 'utf8')).not.toMatch(CALLS_FUNCTION);
        expect(run(folder, process.execPath, 'out.js')).toBe('true\n');
      }
    });

    test.each(['--experimental-require-module', '--no-experimental-require-module'])(
      'in Node with %s',
      (flag) => {
        const withRequire =
          "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
        const folder = folderWith({ 'main.js': withRequire + code });
        expect(run(folder, process.execPath, `--conditions=${condition}`, flag, 'main.js')).toBe('true\n');
      },
    );
  },
);

// The two together select ES modules, which is right for a bundler. docs/toolchains.md says to leave one out.
test.each(['no-eval', 'browser'])("it loads in Jest's jsdom with the condition %s", (condition) => {
  const testEnvironmentOptions = { customExportConditions: [condition] };
  const folder = folderWith({
    'package.json': JSON.stringify({
      jest: { transform: {}, testEnvironment: tool('jest-environment-jsdom'), testEnvironmentOptions },
    }),
    'dom.test.js': `
      const { multicast } = require('forall-decorators');
      test('cancels', () => {
        const controller = new AbortController();
        const [own] = multicast([{ run: (signal) => signal }], { cancel: { arg: 0 } }).run(controller.signal);
        controller.abort('gave up');
        expect([typeof document, own.reason]).toEqual(['object', 'gave up']);
      });`,
  });
  const output = run(folder, process.execPath, tool('jest-29/bin/jest.js'), '--json');
  expect(JSON.parse(output)).toMatchObject({ success: true, numPassedTests: 1 });
});

test("it loads and runs in Jest's edge environment", () => {
  const folder = folderWith({
    'package.json': JSON.stringify({
      jest: { transform: {}, testEnvironment: tool('@edge-runtime/jest-environment') },
    }),
    'edge.test.js': `
      const { defineForAll } = require('forall-decorators');
      test('races', async () => {
        class Race { parts = [{ run: () => new Promise(() => {}) }, { run: async (signal) => signal.aborted }]; }
        defineForAll(Race, 'run', 'parts', { quorum: 1, result: 'all', cancel: (_, signal) => [signal] });
        expect([typeof EdgeRuntime, await new Race().run()]).toEqual(['string', [false]]);
      });`,
  });
  const output = run(folder, process.execPath, tool('jest-29/bin/jest.js'), '--json');
  expect(JSON.parse(output)).toMatchObject({ success: true, numPassedTests: 1 });
});

/** The build for hosts that refuse `Function()`. */
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdirSync, rmSync, symlinkSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { gzipSync } = require('node:zlib');
const { expected, modes, prepare } = require('./cell');
const { inChromium } = require('./chromium');
const compilers = require('./compilers');
const { env, folderWith, run, tool } = require('./tools');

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

test('forAll takes at most 13.85 kB, minified and gzipped', () => {
  const folder = folderWith({ 'main.js': "export { forAll } from 'forall-decorators';" });
  expect(gzipSync(bundle(folder, 'main.js', '--conditions=no-eval')).length).toBeLessThanOrEqual(13_850);
});

test.each(modes)(
  'the fixture runs in Chromium with no Content-Security-Policy report: %s',
  async (_, mode) => {
    const cell = compiled(mode);
    const script = bundle(cell.folder, 'page.js', '--conditions=no-eval');
    expect(await inChromium(script, cell.folder)).toEqual({ seen: expected(cell), violations: 0 });
  },
);

test('Next.js builds an edge route, and the fixture runs in it', async () => {
  const cell = compiled({ legacy: false, define: true });
  const { folder } = cell;
  for (const name of ['app', 'node_modules']) mkdirSync(join(folder, name));
  for (const name of ['next', 'react', 'react-dom'])
    symlinkSync(tool(name), join(folder, 'node_modules', name));
  writeFileSync(
    join(folder, 'app/route.js'),
    `import { observe } from '../observe.js';
    export const runtime = 'edge';
    export const GET = async () => Response.json({ runtime: typeof EdgeRuntime, seen: await observe() });`,
  );
  const next = tool('next/dist/bin/next');
  run(folder, process.execPath, next, 'build');

  const server = spawn(process.execPath, [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: folder, env });
  try {
    const response = await fetch(await urlOnceReady(server));
    expect(await response.json()).toEqual({ runtime: 'string', seen: expected(cell) });
  } finally {
    if (server.kill()) await once(server, 'close');
  }
});

async function urlOnceReady(server) {
  let output = '';
  for await (const line of createInterface(server.stdout)) {
    output += `${line}\n`;
    if (line.includes('Ready')) return output.match(/http:\/\/127\.0\.0\.1:\d+/)[0];
  }
  throw new Error(`Next.js did not start:\n${output}`);
}

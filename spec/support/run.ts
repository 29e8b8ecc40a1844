import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(__dirname, '../..');
export const tsc = require.resolve('typescript/bin/tsc');

export const filesWithin = (folder, extension) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

/** Makes `build/<name>` anew, and gives its path. */
export function emptyFolder(name) {
  const folder = join(root, 'build', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Runs Node in the checkout, where `forall-decorators` resolves to the built package, and gives its output. */
export function node(...args: string[]) {
  try {
    return execFileSync(process.execPath, args, {
      cwd: root,
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: 90_000,
    });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/**
 * Runs `program(tools, ...args)` on the built package in a plain Node process, and gives its result through JSON.
 * The function travels as text, so it can use only its parameters and Node's globals. See tools.mjs.
 */
export function inPlainNode({ codegen }, program, ...args) {
  const script = `
    import * as tools from './spec/support/tools.mjs';
    tools.configure({ codegen: ${codegen} });
    const result = await (${program})(tools, ...${JSON.stringify(args)});
    console.log(JSON.stringify(result));`;
  return JSON.parse(node('--expose-gc', '--stack-trace-limit=50', '--input-type=module', '-e', script));
}

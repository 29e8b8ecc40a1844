import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export const root = join(__dirname, '../..');
export const tsc = require.resolve('typescript/bin/tsc');

/** Runs Node in the checkout, where `forall-decorators` resolves to the built package, and gives its output. */
export function node(...args: string[]) {
  try {
    return execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8', timeout: 90_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

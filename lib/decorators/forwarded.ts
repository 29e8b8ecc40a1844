import { misuse } from '../errors.js';

/**
 * The body of a stub. It has any return type, and marks the parameters given to it as used.
 *
 * It does not choose what the targets get. A member passes on every argument that it is called with, even one that the
 * stub does not declare. To pass none, use the option `args: () => []`.
 *
 * @example
 * ```ts
 * class Ruler {
 *   backends: Backend[] = [];
 *   @forAll('backends', { result: 'all' })
 *   measure(text: string): number[] { return forwarded(text); }
 * }
 * ```
 */
export function forwarded(...args: unknown[]): never;
export function forwarded(): never {
  throw misuse(
    'forwarded()',
    "a stub's body ran, so its decorator was not applied",
    'Put @forAll on the member that called it, and check that your compiler applies decorators',
  );
}

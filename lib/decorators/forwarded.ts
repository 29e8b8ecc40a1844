import { misuse } from '../errors.js';

function bodyRan(): never {
  throw misuse(
    'forwarded()',
    "a stub's body ran, so its decorator was not applied",
    'Put @forAll on the member that called it, and check that your compiler applies decorators',
  );
}

// `@forAll` reads the call in a stub's text. A bundler that could see into this function would strip or inline that call.
/**
 * The body of a stub, which fits any return type. Give it the stub's parameters, in order: the targets get those, and no
 * further argument. To change them, use the option `args`.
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
export const forwarded: (...args: unknown[]) => never = bodyRan.bind(undefined);

/**
 * After `const old = log.warn; log.warn = (text) => old(text)`, every target has the wrapper, and `old` calls the
 * targets. So the wrapper calls itself without end. This turns that into an error that gives the fix.
 */
import { markCyclic, MAX_RECURSION } from '../dispatch/cycles.js';
import { misuse } from '../errors.js';
import type { Method } from '../values.js';

/** Watches the calls of a method that was overwritten through a multicast. */
export class OverwrittenMethod {
  /** The functions that were written. Once no target has one, there is nothing to watch. */
  readonly written = new WeakSet<object>();
  private depth = 0;
  /** Kept until the outermost call returns. An `async` wrapper hides it, and the next target would recurse again. */
  private error: Error | undefined;

  constructor(private readonly label: string) {}

  call(method: Method, owner: object, args: unknown[]): unknown {
    if (this.depth > MAX_RECURSION) this.error ??= this.endlessWrapper();
    if (this.error) throw this.error;
    this.depth++;
    try {
      return method.apply(owner, args);
    } finally {
      if (--this.depth === 0) this.error = undefined;
    }
  }

  private endlessWrapper(): Error {
    const cause = 'the function that was written to it calls itself without end';
    const fix = 'A write goes to every target, so wrap a method with Object.defineProperty';
    return markCyclic(misuse(this.label, cause, fix));
  }
}

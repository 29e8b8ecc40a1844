/** For the programs that run real clients. `trialOf` puts this file beside them. */
import { defineForAll } from 'forall-decorators';

/** A function that calls every one of `functions`. */
export function fanOut(functions, options) {
  class Owner {}
  defineForAll(Owner, 'run', () => functions, {
    async: true,
    invoke: (run, args) => run(...args),
    ...options,
  });
  const owner = new Owner();
  return (...args) => owner.run(...args);
}

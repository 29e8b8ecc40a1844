/** An outcome is what one target gave: a value, a thenable, or one of these two. */

/** The target lacks the member. */
export const MISSING = Symbol('missing');

/** The target threw or rejected. */
export class Failed {
  constructor(readonly error: unknown) {}
}

export const toFailed = (error: unknown): Failed => new Failed(error);

/** An outcome is what one target gave: a value, a thenable, or one of these two. */

/** The target lacks the member. */
export const MISSING = Symbol('missing');

/** The target threw or rejected. */
export class Failed {
  constructor(readonly error: unknown) {}
}

export const toFailed = (error: unknown): Failed => new Failed(error);

/** What a target gave: its answer, or its error. An error too may carry a response that has yet to be read. */
export const givenBy = (outcome: unknown): unknown => (outcome instanceof Failed ? outcome.error : outcome);

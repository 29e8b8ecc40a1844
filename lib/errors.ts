import { describe, type Name } from './values.js';

/** One target's failure in one dispatch. */
export interface Failure<Target = unknown, Key = unknown> {
  /** What the target threw or rejected with, unchanged. */
  readonly error: unknown;
  readonly target: Target;
  /** The target's Map or record key, else its position. */
  readonly key: Key;
  /** The name of the dispatching member. */
  readonly member: Name;
}

const FAILURES_IN_MESSAGE = 3;

// Names are spelt out to survive minifying, and are on the prototypes to head the stack traces.

/** The failures of one dispatch, in calling order. */
export class FanOutError extends AggregateError {
  static {
    this.prototype.name = 'FanOutError';
  }
  readonly code = 'ERR_FORALL_FAN_OUT';
  declare errors: unknown[];

  /** @param label The member, as `Class.member`. */
  constructor(
    readonly failures: readonly Failure[],
    label: string,
  ) {
    const { length } = failures;
    const causes = failures
      .slice(0, FAILURES_IN_MESSAGE)
      .map(({ error, target, key }) => `${describeTarget(target, key)}: ${describe(error, true)}`);
    if (length > causes.length) causes.push(`and ${length - causes.length} more`);
    super(
      failures.map(({ error }) => error),
      `${label}: ${length} ${length === 1 ? 'target' : 'targets'} failed: ${causes.join('; ')}`,
    );
  }
}

/** A target lacks the member, and `missing` is `'throw'`. */
export class MissingMemberError extends TypeError {
  static {
    this.prototype.name = 'MissingMemberError';
  }
  readonly code = 'ERR_FORALL_MISSING_MEMBER';
}

/** A target's promise was still pending after `timeout`. */
export class TimeoutError extends Error {
  static {
    this.prototype.name = 'TimeoutError';
  }
  readonly code = 'ERR_FORALL_TIMEOUT';
}

/** The library was used wrongly. The message gives the fix. */
export class UsageError extends TypeError {
  static {
    this.prototype.name = 'UsageError';
  }
  readonly code = 'ERR_FORALL_USAGE';
}

export function misuse(label: string, cause: string, fix: string): UsageError {
  return new UsageError(`${label}: ${cause}. ${fix}.`);
}

export function describeTarget(target: unknown, key: unknown): string {
  return `target ${describe(key)} (${describe(target)})`;
}

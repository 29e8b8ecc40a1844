import { describe, describeKey, safeKey } from './describe.js';
import { type Name } from './values.js';

/** One target's failure in one dispatch. */
export interface Failure<Target = unknown, Key = unknown> {
  /** What the target threw or rejected with, unchanged. */
  readonly error: unknown;
  /** Not enumerable, so that a log of the failure does not show it. A client may hold a password. */
  readonly target: Target;
  /** The target's Map or record key, else its position. */
  readonly key: Key;
  /** The name of the dispatching member. */
  readonly member: Name;
}

export function createFailure(error: unknown, target: unknown, key: unknown, member: Name): Failure {
  const shown = { value: () => ({ error, key: safeKey(key), member }) };
  return Object.defineProperties({ error, key, member } as Failure, {
    target: { get: () => target },
    toJSON: shown,
    [Symbol.for('nodejs.util.inspect.custom')]: shown,
  });
}

const FAILURES_IN_MESSAGE = 3;
const FAILURES_IN_SUMMARY = 100;

/** Loggers print an error's own properties, which would repeat each error, and give each key in full. */
const failuresByError = new WeakMap<object, readonly Failure[]>();

/** The failures of one dispatch, in calling order. */
export class FanOutError extends AggregateError {
  readonly code = 'ERR_FORALL_FAN_OUT';
  declare errors: unknown[];
  /** A line for each of the first hundred failures. It is plain text, without the secrets in any address. */
  readonly summary: string[];

  /** @param label What the message starts with, such as `Class.member`. */
  constructor(failures: readonly Failure[], label: string) {
    const count = `${failures.length} ${failures.length === 1 ? 'target' : 'targets'}`;
    const details = `${count} failed: ${summarize(failures, FAILURES_IN_MESSAGE).join('; ')}`;
    super(
      failures.map(({ error }) => error),
      // A quorum is missed without a failure if too few targets could be called.
      failures.length > 0 ? `${label}: ${details}` : label,
    );
    failuresByError.set(this, failures);
    this.summary = summarize(failures, FAILURES_IN_SUMMARY);
  }

  get failures(): readonly Failure[] {
    return failuresByError.get(this) ?? [];
  }

  /** @internal Without this, serialisers that walk prototypes, as Vitest's does, would read `failures`. */
  toJSON(): object {
    return { ...this, name: this.name, message: this.message };
  }
}

function summarize(failures: readonly Failure[], limit: number): string[] {
  const lines = failures
    .slice(0, limit)
    .map(({ error, target, key }) => `${describeTarget(target, key)}: ${describe(error, true)}`);
  return failures.length > limit ? [...lines, `and ${failures.length - limit} more`] : lines;
}

/** A target lacks the member, and `missing` is `'throw'`. */
export class MissingMemberError extends TypeError {
  readonly code = 'ERR_FORALL_MISSING_MEMBER';
}

/** A target's promise was still pending after `timeout`. */
export class TimeoutError extends Error {
  readonly code = 'ERR_FORALL_TIMEOUT';
}

/** The library was used wrongly. The message gives the fix. */
export class UsageError extends TypeError {
  readonly code = 'ERR_FORALL_USAGE';
}

// Each `name` is a literal so that it survives minifying. It is set on the prototype because the first line of a
// stack trace is written before an instance's fields are. React Native's Babel preset refuses static blocks.
FanOutError.prototype.name = 'FanOutError';
MissingMemberError.prototype.name = 'MissingMemberError';
TimeoutError.prototype.name = 'TimeoutError';
UsageError.prototype.name = 'UsageError';

export function misuse(label: string, cause: string, fix: string): UsageError {
  return new UsageError(`${label}: ${cause}. ${fix}.`);
}

/** Gives a target's kind and never its content. Even a string may be a secret, such as a webhook's URL. */
export function describeTarget(target: unknown, key: unknown): string {
  return `target ${describeKey(key)} (${typeof target === 'string' ? 'String' : describe(target)})`;
}

/** Like `new Error(message, { cause })`, this leaves the cause out of JSON, which a circular one would break. */
export function setCause(error: Error, cause: unknown): void {
  Reflect.defineProperty(error, 'cause', { value: cause, writable: true, configurable: true });
}

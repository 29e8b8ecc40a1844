import type { Indexable, Method, Name } from '../values.js';
import type { Options, Source } from './options.js';
import type { Result } from './results.js';

/** Everything about a member that is the same from one dispatch to the next. */
export interface Plan {
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly member: Name;
  readonly source: Source;
  readonly operation: Operation;
  readonly result: Result;
  readonly to: Name;
  readonly errors: NonNullable<Options['errors']>;
  readonly missing: NonNullable<Options['missing']>;
  readonly async: boolean;
  readonly concurrency: number;
  readonly timeout: number;
  readonly where: Options['where'];
  readonly args: Options['args'];
  readonly reverse: boolean;
}

/** What an operation gives for a target that lacks the member. */
export const MISSING = Symbol('missing');

/** What is done to each target. */
export interface Operation {
  perform(target: Indexable, args: readonly unknown[], plan: Plan): unknown;
  /** Whether a thenable result is waited for, and so whether the dispatch can return a promise. */
  readonly waits: boolean;
}

export const call: Operation = {
  waits: true,
  perform(target, args, { to }) {
    const method = target[to];
    if (typeof method !== 'function') return MISSING;
    // Not `method.apply`, which a proxy such as a multicast or a Comlink remote would forward.
    // V8 makes a direct call when it sees the list written out.
    if (args.length === 1) return Reflect.apply(method as Method, target, [args[0]]);
    if (args.length === 2) return Reflect.apply(method as Method, target, [args[0], args[1]]);
    return Reflect.apply(method as Method, target, args);
  },
};

export const read: Operation = {
  waits: true,
  perform(target, _args, { to }) {
    const value = target[to];
    return value !== undefined || to in Object(target) ? value : MISSING;
  },
};

export const write: Operation = {
  waits: false,
  perform(target, args, { to, missing }) {
    if (missing === 'skip' && !(to in Object(target))) return MISSING;
    target[to] = args[0];
    return undefined;
  },
};

export function createPlan(
  {
    label,
    member,
    source,
    operation,
    result,
  }: Pick<Plan, 'label' | 'member' | 'source' | 'operation' | 'result'>,
  options: Options,
): Plan {
  return {
    label,
    member,
    source,
    operation,
    result,
    to: options.to ?? member,
    errors: options.errors ?? 'stop',
    missing: options.missing ?? 'throw',
    async: operation.waits && options.async === true,
    concurrency: result.endsAt || result.pipes ? 1 : (options.concurrency ?? Infinity),
    timeout: options.timeout ?? Infinity,
    where: options.where,
    args: options.args,
    reverse: options.reverse ?? false,
  };
}

/** Asking the options' callbacks in each call, and checking what they return. */
import { misuse } from '../errors.js';
import { isSignal, type Signal } from '../signals/signals.js';
import { describe, isThenable } from '../values.js';
import type { Plan } from './plan.js';
import { delay, duration, isCount } from './rules.js';

type Timed = 'timeout' | 'hedge';

/** @param cause Names the options that are at fault. */
export const refuse = ({ label, blame }: Plan, cause: string, fix: string, orElse = ''): Error =>
  misuse(label, cause, fix + (blame?.(cause) ?? orElse));

export const wrongAnswer = (plan: Plan, option: string, answer: string, expected: string): Error =>
  refuse(plan, `"${option}" returned ${answer}`, `Return ${expected}`);

/** A promise from `where` or `until` would always count as true. */
export function checkAnswer(plan: Plan, option: string, answer: unknown): unknown {
  if (!isThenable(answer)) return answer;
  throw wrongAnswer(plan, option, 'a promise', 'a boolean');
}

export function checkArgs(plan: Plan, args: unknown, option = 'args'): unknown[] {
  if (Array.isArray(args)) return args;
  throw wrongAnswer(plan, option, describe(args), 'an array');
}

/** The milliseconds of an option that may be a function. */
export function readDuration(plan: Plan, option: Timed, owner: unknown, args: unknown[]): number | undefined {
  const given = plan[option];
  if (typeof given !== 'function') return typeof given === 'number' ? given : undefined;
  const [accepts, expected] = option === 'hedge' ? delay : duration;
  const ms = given.call(owner, args);
  if (ms === undefined || accepts(ms)) return ms;
  throw wrongAnswer(plan, option, describe(ms), `${expected}, or undefined`);
}

/** `null` counts as none, as it does for `fetch`. */
export function readSignal(plan: Plan, owner: unknown, args: unknown[]): Signal | undefined {
  const signal: unknown = plan.signal?.call(owner, args) ?? undefined;
  if (signal === undefined || isSignal(signal)) return signal;
  throw wrongAnswer(plan, 'signal', describe(signal), 'an AbortSignal, or undefined');
}

/** How many targets have to succeed. */
export function readQuorum(plan: Plan, owner: unknown, size: number): number {
  const { quorum } = plan;
  if (quorum === 'majority') return Math.floor(size / 2) + 1;
  const needed = typeof quorum === 'function' ? quorum.call(owner, size) : quorum;
  if (isCount(needed)) return needed;
  throw wrongAnswer(plan, 'quorum', `${describe(needed)} for ${size} targets`, 'an integer from 1');
}

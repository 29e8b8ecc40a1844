/** Asking the options' callbacks in each call, and checking what they return. */
import { describeKind } from '../describe.js';
import { describeTarget } from '../errors.js';
import { isSignal, type Signal } from '../signals/signals.js';
import { isThenable } from '../values.js';
import type { OptionName } from './option-table.js';
import type { Each } from './options.js';
import type { Plan } from './plan.js';
import { refuse } from './refusal.js';
import { delay, duration, isCount, type Rule } from './rules.js';

function wrongAnswer(plan: Plan, option: OptionName, answer: string, expected: string): Error {
  return refuse(plan, {
    atFault: [option],
    cause: `"${option}" returned ${answer}`,
    fix: `Return ${expected}`,
  });
}

/** A promise from `where` or `until` would always count as true. */
export function checkAnswer(plan: Plan, option: 'where' | 'until', answer: unknown): unknown {
  if (!isThenable(answer)) return answer;
  throw wrongAnswer(plan, option, 'a promise', 'a boolean');
}

export function checkArgs(plan: Plan, args: unknown, option: 'args' | 'cancel' = 'args'): unknown[] {
  if (Array.isArray(args)) return args;
  throw wrongAnswer(plan, option, describeKind(args), 'an array');
}

export function readTimeout(plan: Plan, owner: unknown, args: unknown[]): number | Each {
  const { timeout } = plan;
  if (typeof timeout !== 'function') return timeout;
  return checkMilliseconds(plan, 'timeout', duration, timeout.call(owner, args)) ?? Infinity;
}

/** The delay, which is 0 if all targets start at once. */
export function readHedge(plan: Plan, owner: unknown, args: unknown[]): number {
  const { hedge = 0 } = plan;
  if (typeof hedge !== 'function') return hedge;
  return checkMilliseconds(plan, 'hedge', delay, hedge.call(owner, args)) ?? 0;
}

function checkMilliseconds(
  plan: Plan,
  option: OptionName,
  rule: Rule,
  ms: number | undefined,
): number | undefined {
  if (ms === undefined || rule.accepts(ms)) return ms;
  throw wrongAnswer(plan, option, describeKind(ms), `${rule.expected}, or undefined`);
}

/** One target's milliseconds under `timeout: { each }`. */
export function checkOwnLimit(plan: Plan, ms: number | undefined, target: unknown, key: unknown): number {
  if (ms === undefined || duration.accepts(ms)) return ms ?? Infinity;
  throw refuse(plan, {
    atFault: ['timeout'],
    cause: `"timeout.each" returned ${describeKind(ms)} for ${describeTarget(target, key)}`,
    fix: `Return ${duration.expected}, or undefined`,
  });
}

/** `null` counts as none, as it does for `fetch`. */
export function readSignal(plan: Plan, owner: unknown, args: unknown[]): Signal | undefined {
  const signal: unknown = plan.signal?.call(owner, args) ?? undefined;
  if (signal === undefined || isSignal(signal)) return signal;
  throw wrongAnswer(plan, 'signal', describeKind(signal), 'an AbortSignal, or undefined');
}

/** How many targets have to succeed. */
export function readQuorum(plan: Plan, owner: unknown, size: number): number {
  const { quorum } = plan;
  if (quorum === 'majority') return Math.floor(size / 2) + 1;
  const needed = typeof quorum === 'function' ? quorum.call(owner, size) : quorum;
  if (isCount(needed)) return needed;
  throw wrongAnswer(plan, 'quorum', `${describeKind(needed)} for ${size} targets`, 'an integer from 1');
}

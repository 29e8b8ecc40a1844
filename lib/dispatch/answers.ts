/** Checks on what the options' callbacks return, made in each call. */
import { misuse } from '../errors.js';
import { describe, isThenable } from '../values.js';
import type { Plan } from './plan.js';
import { isSignal, type Signal } from './signals.js';
import { durations, isCount } from './validation.js';

const wrongAnswer = ({ label }: Plan, option: string, answer: string, expected: string): Error =>
  misuse(label, `"${option}" returned ${answer}`, `Return ${expected}`);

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
export function readDuration(
  plan: Plan,
  option: keyof typeof durations,
  owner: unknown,
  args: unknown[],
): number | undefined {
  const given = plan[option];
  if (typeof given !== 'function') return given;
  const [accepts, expected] = durations[option];
  const ms = given.call(owner, args);
  if (ms === undefined || accepts(ms)) return ms;
  throw wrongAnswer(plan, option, describe(ms), `${expected}, or undefined`);
}

/** `null` counts as none, as it does for `fetch`. */
export function checkSignal(plan: Plan, signal: unknown): Signal | undefined {
  if (signal === undefined || signal === null) return undefined;
  if (isSignal(signal)) return signal;
  throw wrongAnswer(plan, 'signal', describe(signal), 'an AbortSignal, or undefined');
}

export function checkNeeded(plan: Plan, needed: unknown, size: number): number {
  if (isCount(needed)) return needed;
  throw wrongAnswer(plan, 'quorum', `${describe(needed)} for ${size} targets`, 'an integer from 1');
}

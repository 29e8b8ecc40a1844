/** A stub's body never runs, so one that says more than `forwarded(…)` can is refused. */
import { misuse } from '../errors.js';
import type { Options } from '../options/options.js';
import type { Method } from '../values.js';
import { sourceOf } from './code-text.js';
import type { MemberKind } from './metadata.js';
import { readStub } from './stub-text.js';

export interface Stub {
  readonly kind: MemberKind;
  readonly stub: Method;
  /** Whether a decorator below may have put its wrapper in the stub's place, which standard decorators do not show. */
  readonly mayBeWrapper?: boolean;
  /** Whether it is replaced together with its getter or setter, as under `experimentalDecorators`. */
  readonly isInPair?: boolean;
}

export const MOVE_WRAPPER = 'Move that decorator above @forAll';

const REPEAT = 'If "args" is on @composite, repeat it on this member';

/** Returns how many arguments the stub passes on. */
export function checkStub(label: string, written: Stub, { args }: Options): number {
  const { arity, fault } = readStub(sourceOf(written.stub));
  if (fault === 'code' || (fault === 'relay' && written.mayBeWrapper)) throw codeInStub(label, written);
  if (fault === 'rest') {
    const fix = 'Give it the rest too. To leave those arguments out, remove the parameter';
    throw misuse(label, "forwarded() is not given the stub's rest parameter", fix);
  }
  if (fault === 'default' && !args) {
    const fix = 'Give it in the option "args", as in args: ([text, size = 12]) => [text, size]';
    throw misuse(label, "a parameter's default would never be used", `${fix}. ${REPEAT}`);
  }
  if (fault === 'choice' && !args) {
    const fix = 'Give it them all, or choose with the option "args", as in args: ([a, b]) => [b]';
    throw misuse(
      label,
      "forwarded() is not given exactly the stub's parameters, in order",
      `${fix}. ${REPEAT}`,
    );
  }
  return arity;
}

function codeInStub(label: string, { kind, mayBeWrapper, isInPair }: Stub): Error {
  if (isInPair) {
    return misuse(
      label,
      `the ${kind}'s code would never run, because @forAll replaces both the getter and the setter`,
      'Give each only forwarded(…). Or write both yourself, around a fan-out with another name and the option "to"',
    );
  }
  const fix =
    'Leave only forwarded(…) with its parameters. Change arguments with the option "args", and move other code ' +
    `to a ${kind} of your own, around a fan-out with another name and the option "to"`;
  if (!mayBeWrapper) return misuse(label, 'the code in the stub would never run', fix);
  const cause = 'the code in the stub, or in a wrapper from a decorator below @forAll, would never run';
  return misuse(label, cause, `${MOVE_WRAPPER} if there is one. ${fix}`);
}

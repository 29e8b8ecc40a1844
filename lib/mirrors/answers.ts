/** What the caller gets for the targets' answers: the table in docs/forwarding.md. */
import { isObject, isThenable } from '../values.js';
import { tokenAt, type Group, type Known, type Mirror } from './family.js';
import { isValue } from './kinds.js';
import { isTokenOf } from './matching.js';

/** @param answers One for each of the group's objects. */
export function answerOf(group: Group, answers: readonly unknown[]): unknown {
  const first = answers[0];
  if (!isObject(first)) return first;
  const self = selfFor(group, answers);
  // Awaiting an owner that has no `then` would send none of its targets, which are builders.
  if (self && (group.tokens || !isThenable(first) || isThenable(self))) return self;
  if (answers.length > 1 && answers.every((answer) => answer === first)) return first;
  return isValue(first) ? first : mirrorOf(group, answers);
}

/**
 * The owner or the mirror, if the answers are its own objects. It is not enough that the first one is: a silent logger's
 * `child()` returns that logger, and another's child must not be lost.
 */
function selfFor({ targets, tokens, self, family }: Group, answers: readonly unknown[]): object | undefined {
  if (answers[0] === targets[0]) {
    return answers.every((answer, index) => !isObject(answer) || answer === targets[index])
      ? self
      : undefined;
  }
  const areTargets =
    tokens && answers.every((answer, index) => !isObject(answer) || isTokenOf(answer, tokens[index]));
  return areTargets ? family.owner.deref() : undefined;
}

/** The same answers give the same mirror, unless they come from members that treat failures differently. */
function mirrorOf(group: Group, answers: readonly unknown[]): object {
  const { family, maker, isMispaired } = group;
  const alike = (knownFor(family.known, answers).mirrors ??= []);
  const at = alike.findIndex(
    (known) =>
      known.maker.errors === maker.errors &&
      known.maker.missing === maker.missing &&
      known.isMispaired === isMispaired,
  );
  if (at >= 0 && isMirrorOf(alike[at], group, answers)) return alike[at].self;
  const mirror = family.createMirror(group, answers);
  alike[at < 0 ? alike.length : at] = mirror;
  return mirror.self;
}

function knownFor(start: Known, answers: readonly unknown[]): Known {
  let known = start;
  for (const answer of answers) {
    if (!isObject(answer)) continue;
    const steps = (known.next ??= new WeakMap());
    if (!steps.has(answer)) steps.set(answer, {});
    known = steps.get(answer)!;
  }
  return known;
}

function isMirrorOf({ targets, tokens }: Mirror, group: Group, answers: readonly unknown[]): boolean {
  return (
    targets.length === answers.length &&
    answers.every(
      (answer, index) => Object.is(answer, targets[index]) && tokenAt(group, index) === tokens[index],
    )
  );
}

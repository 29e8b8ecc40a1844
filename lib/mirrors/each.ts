/** Doing one thing to each object of a group, in its target's turn. The engine takes over at a failure or a promise. */
import { describeKey } from '../describe.js';
import { dispatch } from '../dispatch/engine.js';
import { Failed, MISSING } from '../dispatch/outcome.js';
import { isAbsent, keyAt } from '../dispatch/snapshot.js';
import { MissingMemberError } from '../errors.js';
import { handOver } from '../fast-path/hand-over.js';
import type { Options } from '../options/options.js';
import { createPlan } from '../options/plan.js';
import type { Result } from '../options/results.js';
import { isThenable, type Indexable, type Name } from '../values.js';
import { answerOf } from './answers.js';
import { labelOf, needsSplitting, partOf, type Group } from './family.js';
import { isNativePromise } from './kinds.js';

export interface Step {
  /** The member that is used. */
  readonly name: Name;
  /** Gives one object's answer, or `MISSING`. The arguments are that target's own. */
  readonly act: (object: Indexable, args: readonly unknown[], index: number) => unknown;
  /** What to make of the answers. */
  readonly finish: (group: Group, answers: readonly unknown[]) => unknown;
  /** Whether it is no failure if a target has no object, as when it answered `undefined`. */
  readonly isLenient: boolean;
}

export const stepOf = (name: Name, act: Step['act'], finish = answerOf, isLenient = false): Step => ({
  name,
  act,
  finish,
  isLenient,
});

export function onEach(group: Group, step: Step, args: readonly unknown[]): unknown {
  const { length } = group.targets;
  const splits = needsSplitting(args);
  const answers = new Array<unknown>(length);
  let index = 0;
  let outcome: unknown;
  try {
    for (; index < length; index++) {
      outcome = inTurn(group, index, step, args, splits);
      if (
        outcome === MISSING ||
        (isThenable(outcome) && isWaitedFor(outcome, index > 0 && !isThenable(answers[0])))
      )
        break;
      answers[index] = outcome;
    }
  } catch (error) {
    outcome = new Failed(error);
  }
  if (index === length) return step.finish(group, answers);
  return leaveToEngine(group, step, args as unknown[], answers.slice(0, index), outcome);
}

/** A builder is mirrored. But if the first target gave something else, the caller could never await it. */
const isWaitedFor = (thenable: object, firstIsNoBuilder: boolean): boolean =>
  firstIsNoBuilder || isNativePromise(thenable);

function inTurn(group: Group, index: number, step: Step, args: readonly unknown[], splits: boolean): unknown {
  const { family } = group;
  const object = group.targets[index];
  if (isAbsent(object)) return step.isLenient ? undefined : withoutObject(group, index, step.name);
  family.turn = group;
  family.turnIndex = index;
  try {
    return step.act(object as Indexable, splits ? family.split(args, true) : args, index);
  } finally {
    family.turn = undefined;
  }
}

function withoutObject(group: Group, index: number, name: Name): unknown {
  if (!group.tokens || (group.maker.missing ?? 'throw') !== 'throw') return MISSING;
  const cause = `target ${describeKey(keyAt(group.keys, index))} gave ${String(group.targets[index])} in place of an object`;
  const fix = `To leave such a target out, give ${group.maker.label} the option missing: 'optional'`;
  throw new MissingMemberError(`${labelOf(group, name)}: ${cause}. ${fix}.`);
}

export interface Answer {
  readonly value: unknown;
  readonly key: unknown;
  readonly target: unknown;
}

/** The result `'mirror'` as the engine builds it. */
export function gatheringAnswers(finish: (answers: Answer[], owner: unknown) => unknown): Result<Answer[]> {
  return {
    start: () => [],
    add: (answers, value, key, _added, target) => (answers.push({ value, key, target }), answers),
    end: (answers, _added, owner) => finish(answers, owner),
    holdBack(thenable, _target, [first], isWaiting) {
      return isWaitedFor(thenable, first ? !isThenable(first.value) : isWaiting) ? undefined : thenable;
    },
    holdsValues: true,
  };
}

/** The engine would take `undefined` for a gap in the owner's collection, and advise on that. */
const NO_OBJECT = {};

/** @param outcome What the object after those with `answers` gave. */
function leaveToEngine(
  group: Group,
  step: Step,
  args: unknown[],
  answers: unknown[],
  outcome: unknown,
): unknown {
  const { family, maker, keys, tokens } = group;
  const indexes = new Map(group.targets.map((_, index) => [keyAt(keys, index), index]));
  const result = gatheringAnswers((all) => {
    const answered = partOf(
      group,
      all.map(({ key }) => indexes.get(key)!),
    );
    return step.finish(
      answered,
      all.map(({ value }) => value),
    );
  });
  const invoke: Options['invoke'] = (_object, _args, key) =>
    inTurn(group, indexes.get(key)!, step, args, true);
  const label = labelOf(group, step.name);
  const plan = createPlan(
    { label, member: step.name, source: '', operation: 'call', waits: true, result, inherited: [] },
    { errors: maker.errors, missing: maker.missing, invoke },
  );

  const owner = tokens ? family.ownerForHandler : group.self;
  const targets = tokens
    ? group.targets.map((object) => (isAbsent(object) ? NO_OBJECT : object))
    : group.targets;
  const soFar = answers.map((value, index) => ({ value, key: keyAt(keys, index) }));
  const index = answers.length;
  return dispatch(
    plan,
    owner,
    args,
    handOver(plan, { owner, args, targets, keys, soFar, added: index, index, outcome }),
  );
}

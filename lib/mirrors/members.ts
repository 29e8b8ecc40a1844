/** How the members of a class run if it uses `'mirror'` anywhere. The members of other classes never come here. */
import { dispatch } from '../dispatch/engine.js';
import { MISSING } from '../dispatch/outcome.js';
import { collectionOf, peek, snapshot, type Snapshot } from '../dispatch/snapshot.js';
import type { Options } from '../options/options.js';
import { createPlan, dropExtra, type Plan, type Subject, type Turns } from '../options/plan.js';
import type { Result } from '../options/results.js';
import { isObject, isThenable, type Method } from '../values.js';
import { answerOf } from './answers.js';
import { gatheringAnswers, onEach, stepOf, type Step } from './each.js';
import type { Family, Group, Maker } from './family.js';
import { isPromiseMethod } from './kinds.js';
import { familyOf } from './mirror.js';
import { quietly, whenAllSettle, writing } from './steps.js';
import { checkStreamCall, mayMisuseStreams } from './streams.js';

/** @param isProperty Whether the member is read as a property is, so that only the first target has to have it. */
export function withMirrors(subject: Subject, options: Options, isProperty: boolean): Method {
  const isMirror = options.result === 'mirror';
  const maker: Maker = { label: subject.label, errors: options.errors, missing: options.missing };
  const splitting: Turns = { split: (args, owner) => familyOf(owner as object).split(args, isMirror) };
  const plan = createPlan(
    {
      ...subject,
      result: isMirror ? mirrorResult(maker) : subject.result,
      turns: { ...splitting, ...turnTaking },
    },
    options,
  );
  const inOneTurn = createPlan(
    { ...subject, result: isMirror ? ownAnswer : subject.result, source: currentTargetOf, turns: splitting },
    { ...options, quorum: undefined, hedge: undefined },
  );
  const run = isMirror
    ? mirroring(plan, maker, isProperty)
    : (owner: object, args: unknown[]) => dispatch(plan, owner, args);
  // With either option, each target may get a stream of its own.
  const mindsStreams = mayMisuseStreams(plan.to) && !plan.args && !plan.invoke;

  return function (...args) {
    if (!isObject(this)) return dispatch(plan, this, args);
    const family = familyOf(this);
    if (family.turn) return dispatch(inOneTurn, this, args);
    if (mindsStreams) checkStreamCall(plan.label, family, firstTargetOf(plan, this), plan.to, args);
    return run(this, args, family);
  };
}

const firstTargetOf = (plan: Plan, owner: object): unknown => peek(plan, collectionOf(plan, owner))[0];

function ownersGroup(self: object, family: Family, maker: Maker, { targets, keys }: Snapshot): Group {
  return { family, maker, self, isMispaired: false, targets, keys, tokens: undefined };
}

type Run = (owner: object, args: unknown[], family: Family) => unknown;

/** A member with the result `'mirror'`. If it has no more options than a mirror has, it takes the same short way. */
function mirroring(plan: Plan, maker: Maker, isProperty: boolean): Run {
  const { operation, to } = plan;
  const step = stepFor(plan, maker);
  const groupOf = (owner: object, family: Family): Group =>
    ownersGroup(owner, family, maker, snapshot(plan, collectionOf(plan, owner)));

  if (operation === 'read') {
    return (owner, args, family) => {
      const isShort = step && isProperty && to in Object(firstTargetOf(plan, owner));
      return quietly(isShort ? onEach(groupOf(owner, family), step, args) : dispatch(plan, owner, args));
    };
  }
  const mayWait = isPromiseMethod(to);
  return (owner, args, family) => {
    dropExtra(plan, args);
    if (mayWait && isThenable(firstTargetOf(plan, owner)))
      return whenAllSettle(groupOf(owner, family), to, args);
    return step ? onEach(groupOf(owner, family), step, args) : dispatch(plan, owner, args);
  };
}

const turnTaking: Omit<Turns, 'split'> = {
  begin(owner, lineup, index) {
    const family = familyOf(owner as object);
    family.turn = lineup;
    family.turnIndex = index;
  },
  end(owner) {
    familyOf(owner as object).turn = undefined;
  },
};

function currentTargetOf(owner: object): Map<unknown, unknown> {
  const family = familyOf(owner);
  const target = family.currentTarget();
  // A mirror's object may outlive its target.
  return new Map(target === undefined ? [] : [[family.currentKey(), target]]);
}

function mirrorResult(maker: Maker): Result {
  return gatheringAnswers((answers, owner) => {
    const self = owner as object;
    const [targets, keys] = [answers.map(({ target }) => target), answers.map(({ key }) => key)];
    return answerOf(
      ownersGroup(self, familyOf(self), maker, { targets, keys }),
      answers.map(({ value }) => value),
    );
  });
}

/** In one target's turn, the caller gets that target's own answer, as it would without the others. */
const ownAnswer: Result = gatheringAnswers(([answer], owner) =>
  isObject(answer?.value) && answer.value === answer.target && !isThenable(answer.value)
    ? owner
    : answer?.value,
);

function stepFor({ options, operation, to, member, refusal }: Plan, maker: Maker): Step | undefined {
  const isPlain = Object.entries(options).every(
    ([name, value]) => !value || /^(result|errors|missing)$/.test(name),
  );
  // Only the engine knows the rules of disposal, whose members are symbols.
  if (!isPlain || refusal || typeof member !== 'string') return undefined;
  if (operation === 'write') return writing({ maker }, to);
  if (operation === 'read') return stepOf(to, (target) => target[to], answerOf, true);
  return stepOf(to, (target, args) => {
    const method = target[to];
    return typeof method === 'function' ? Reflect.apply(method, target, args) : MISSING;
  });
}

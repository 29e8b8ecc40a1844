/** Random dispatches. play.ts runs one against the library, and model.ts says what should happen. */
import fc from 'fast-check';

const seldom = fc.integer({ min: 0, max: 11 }).map((n) => n === 11);

const target = fc.record({
  does: fc.oneof(
    { weight: 3, arbitrary: fc.constant('return') },
    {
      weight: 5,
      arbitrary: fc.constantFrom('throw', 'resolve', 'resolve', 'reject', 'hang', 'lack', 'absent'),
    },
  ),
  value: fc.constantFrom(undefined, null, false, 0, 1, 'text'),
  delay: fc.integer({ min: 1, max: 9 }),
  changes: fc.constantFrom('nothing', 'nothing', 'add', 'clear'),
  chosen: fc.boolean(),
  isSubclass: fc.constantFrom(false, false, false, true),
  aborts: seldom,
  cancels: seldom,
  // Whether the caller aborts right after this target's promise is rejected, in the same tick.
  cancelsAfter: fc.constantFrom(false, false, true),
});

const rarely = fc.constantFrom(false, false, false, true);

export const drawn = fc.record({
  targets: fc.array(target, { maxLength: 11, size: 'max' }),
  collection: fc.constantFrom('array', 'Set', 'Map', 'record'),
  given: fc.array(fc.nat(9), { maxLength: 3 }),
  result: fc.constantFrom(
    'none',
    'all',
    'keyed',
    'first',
    'primary',
    'every',
    'some',
    'pipe',
    'settled',
    'this',
    'reduce',
  ),
  errors: fc.constantFrom('stop', 'fail-fast', 'collect', 'handler', 'rethrow'),
  missing: fc.constantFrom('throw', 'skip', { value: 'stand-in' }),
  concurrency: fc.constantFrom(Infinity, 1, 2, 3),
  timeout: fc.constantFrom(Infinity, 4),
  async: fc.constantFrom(false, false, false, false, true, true, 'never'),
  where: rarely,
  args: rarely,
  reverse: rarely,
  invoke: rarely,
  until: fc.constantFrom(false, false, false, false, 'stops', 'throws'),
  timeoutAsFunction: rarely,
  // When the signal is aborted, unless a target does it sooner.
  signal: fc.constantFrom(false, false, false, false, false, 'not given', 'never', 'before', 3, 7),
  // Whether a listener that is ahead of ours makes the targets reject with errors of their own.
  heardFirst: fc.boolean(),
  onlyPromises: rarely,
  // Whether each target gets a signal, and whether it then rejects when that is aborted.
  cancel: fc.constantFrom(false, false, false, false, 'obeyed', 'ignored'),
  // Where that signal goes. Without a place, `cancel` is a function.
  place: fc.constantFrom(false, { arg: 5 }, { arg: 5, property: 'signal' }),
  // Whether a function puts the signal in that place, and so has to find the caller's by itself.
  placeByFunction: rarely,
  // When the caller's signal in that place is aborted, unless a target does it sooner. It may be after the call.
  caller: fc.constantFrom('not given', 'never', 'before', 2, 2, 5, 5, 40),
});

export const complete = (scenario) => ({
  ...scenario,
  // Under 'never' nobody takes a target's answer to the caller's abort, as after a loop.
  cancel: scenario.cancel && scenario.async === 'never' ? 'ignored' : scenario.cancel,
  // On a member that returns nothing, `cancel` is refused beside a quorum.
  result: scenario.cancel && scenario.quorum && scenario.result === 'none' ? 'this' : scenario.result,
  place: scenario.cancel && scenario.place,
  caller: scenario.cancel && scenario.place ? scenario.caller : 'not given',
  heardFirst: scenario.heardFirst && ![false, 'not given'].includes(scenario.signal),
  targets: scenario.targets.map((t, id) => ({
    ...t,
    // A subclass's rejection takes longer to arrive, which would change the order within one instant.
    isSubclass: t.isSubclass && !scenario.heardFirst,
    // A subclass's rejection takes longer to arrive than the abort does.
    cancelsAfter: t.cancelsAfter && !t.isSubclass && scenario.async !== 'never',
    id,
    key: ['Map', 'record'].includes(scenario.collection) ? `k${id}` : id,
    does: fitting(t.does, scenario),
  })),
});

export const scenarios = drawn.map(complete);

/** `async` members without callbacks or limits. They have a fast path of their own, which chance seldom reaches. */
export const parallelScenarios = drawn.map((scenario) =>
  complete({
    ...scenario,
    ...{
      async: true,
      concurrency: Infinity,
      timeout: Infinity,
      missing: 'throw',
      reverse: false,
      cancel: false,
    },
    ...{ where: false, args: false, invoke: false, until: false, signal: false, timeoutAsFunction: false },
  }),
);

/** A signal that is aborted while some targets wait for their turn, and some of those are to be skipped. */
export const abortScenarios = drawn.map((scenario) =>
  complete({
    ...scenario,
    ...{ signal: 3, missing: 'skip', concurrency: Math.min(scenario.concurrency, 2), onlyPromises: false },
  }),
);

const withPlace = drawn.map((scenario) => ({
  ...scenario,
  cancel: scenario.cancel || 'obeyed',
  place: scenario.place || { arg: 5 },
}));

/** `cancel` with a place, beside every other option. */
export const placeScenarios = withPlace.map(complete);

const withQuorum = (others) =>
  fc.tuple(others, fc.constantFrom(1, 1, 2, 3, 'majority', 'a third')).map(([scenario, quorum]) =>
    complete({
      ...scenario,
      ...{ quorum, until: false, async: scenario.async !== false },
      result: ['first', 'pipe'].includes(scenario.result) ? 'all' : scenario.result,
    }),
  );

/** A quorum, with every option that it allows. */
export const quorumScenarios = withQuorum(drawn);

export const quorumPlaceScenarios = withQuorum(withPlace);

/** A quorum that waits for every target. */
export const rollCallScenarios = fc
  .oneof(quorumScenarios, quorumPlaceScenarios)
  .map((scenario) => ({ ...scenario, result: 'settled' }));

function fitting(does, { timeout, signal, collection, onlyPromises }) {
  const hasNoEnd = does === 'hang' && timeout === Infinity && typeof signal !== 'number';
  if (onlyPromises && (hasNoEnd || !['reject', 'hang'].includes(does))) return 'resolve';
  // A Set holds null only once.
  return hasNoEnd || (does === 'absent' && collection === 'Set') ? 'lack' : does;
}

/** The same with a hedge, whose delay may end at the very moment of a target's answer, a time-out or an abort. */
export const hedgeScenarios = fc
  .tuple(fc.oneof(quorumScenarios, quorumPlaceScenarios), fc.constantFrom(1, 2, 2, 3, 4, 0, Infinity))
  .map(([scenario, hedge]) => ({
    ...scenario,
    hedge,
    result: scenario.result === 'settled' ? 'all' : scenario.result,
  }));

/** Any of the above under `timeout: { each }`. */
export const eachScenarios = fc
  .oneof(scenarios, placeScenarios, quorumScenarios, rollCallScenarios, hedgeScenarios)
  .map((scenario) => ({ ...scenario, timeout: 'each' }));

/** Under `'each'`, the targets take turns at these limits. One that hangs always has one. */
export const limitOf = ({ timeout }, { id, does }) =>
  timeout === 'each' ? [2, does === 'hang' ? 8 : Infinity, 6][id % 3] : timeout;

/**
 * The member is one that `@composite` adds, mostly under `'primary'`. A value such as `'target 2'` stands for that
 * target, so some targets return themselves and some return another.
 */
export const standInScenarios = fc
  .tuple(
    fc.oneof(scenarios, scenarios, parallelScenarios, placeScenarios, quorumScenarios, hedgeScenarios),
    rarely,
  )
  .map(([scenario, keepsResult]) => ({
    ...scenario,
    isStandIn: true,
    result: keepsResult ? scenario.result : 'primary',
    targets: scenario.targets.map((t) => {
      if (t.value === 'text') return { ...t, value: `target ${t.id + 1}` };
      return t.value ? t : { ...t, value: `target ${t.id}` };
    }),
  }));

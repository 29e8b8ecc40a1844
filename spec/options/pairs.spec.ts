/** Every pair of options. The model says what should happen, and whether an option makes any difference. */
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { refusedPairs } from '../../lib/options/option-pairs';
import { usageError, useFakeTimers } from '../support/helpers';
import { idlePairs } from '../support/idle-pairs';
import { model } from '../support/model';
import { play } from '../support/play';
import { quorumModel } from '../support/quorum-model';
import { complete, drawn } from '../support/scenarios';
import { defaults, matches, settings } from '../support/settings';

useFakeTimers();

// Without a limit a hanging target would be drawn as something else, which would pass for the limit's effect.
const situations = fc.sample(drawn, { numRuns: 400, seed: 1 }).map((situation) => ({
  ...situation,
  targets: situation.targets.map((t) => ({ ...t, does: t.does === 'hang' ? 'resolve' : t.does })),
}));

function scenarioFor(situation, given) {
  const options = Object.fromEntries(given);
  return complete({ ...situation, ...defaults, ...options, place: options.cancel && situation.place });
}

const expected = (scenario) => (scenario.quorum ? quorumModel : model)(scenario);

/** A situation in which it matters that `setting` is among the given ones. */
function whereItMatters(setting, given) {
  const others = given.filter((other) => other !== setting);
  return situations.find((situation) => {
    const without = scenarioFor(situation, others);
    // Without `to`, the targets have no member of the name that is called.
    if (setting[0] === 'to') without.targets = without.targets.map((t) => ({ ...t, does: 'lack' }));
    return !isDeepStrictEqual(expected(scenarioFor(situation, given)), expected(without));
  });
}

const has = (given, wanted) => given.some((setting) => matches(setting, wanted));
const isRefused = (given) =>
  refusedPairs.some(({ option, beside }) => has(given, { name: option }) && has(given, beside));
const isIdle = (setting, given) =>
  idlePairs.some(({ idle, beside }) => matches(setting, idle) && beside.some((other) => has(given, other)));

/** A hedge is nothing without a quorum. */
const withNeeds = (given) =>
  has(given, { name: 'hedge' }) && !has(given, { name: 'quorum' }) ? [...given, ['quorum', 2]] : given;

const pairs = settings
  .flatMap((one, index) =>
    settings.slice(index).flatMap((other) => (one[0] === other[0] ? [] : [[one, other]])),
  )
  .map((pair) => ({
    title: pair.map((setting) => setting.map(JSON.stringify).join(': ')).join(' and '),
    pair,
  }));

test.each(pairs.filter(({ pair }) => isRefused(withNeeds(pair))))('$title are refused', async ({ pair }) => {
  await expect(play(scenarioFor(situations[0], withNeeds(pair)))).rejects.toEqual(
    usageError(/cannot be combined/),
  );
});

test.each(pairs.filter(({ pair }) => !isRefused(withNeeds(pair))))(
  '$title both work, unless the list says that one is idle',
  async ({ pair }) => {
    const given = withNeeds(pair);
    for (const setting of pair) {
      const situation = whereItMatters(setting, given);
      expect({ setting, isIdle: !situation }).toEqual({ setting, isIdle: isIdle(setting, given) });

      // An idle option is tried where it would have mattered alone.
      const scenario = scenarioFor(situation ?? whereItMatters(setting, [setting]), given);
      for (const warm of [false, true]) expect((await play(scenario, warm)).seen).toEqual(expected(scenario));
    }
  },
);

import fc from 'fast-check';
import { model } from '../support/model';
import { play } from '../support/play';
import { quorumModel } from '../support/quorum-model';
import {
  abortScenarios,
  eachScenarios,
  parallelScenarios,
  placeScenarios,
  scenarios,
  standInScenarios,
} from '../support/scenarios';
import {
  hedgeScenarios,
  quorumPlaceScenarios,
  quorumScenarios,
  rollCallScenarios,
} from '../support/scenarios';

const eitherModel = (scenario) => (scenario.quorum ? quorumModel : model)(scenario);

test.each([
  [10_000, 'random', scenarios, model],
  [2000, 'plain parallel', parallelScenarios, model],
  [1000, 'aborted', abortScenarios, model],
  [4000, 'quorum', quorumScenarios, quorumModel],
  [3000, 'cancellable', placeScenarios, model],
  [2000, 'cancellable quorum', quorumPlaceScenarios, quorumModel],
  [3000, 'settled quorum', rollCallScenarios, quorumModel],
  [4000, 'hedged', hedgeScenarios, quorumModel],
  [4000, 'individually timed', eachScenarios, eitherModel],
  [4000, "stand-ins'", standInScenarios, eitherModel],
])('up to %p %s dispatches do what the model does', async (count, _, arbitrary, expected) => {
  jest.useFakeTimers();
  const property = fc.asyncProperty(arbitrary, fc.boolean(), async (scenario, warm) => {
    const { seen, peak, mostThens, strayListeners } = await play(scenario, warm);
    expect(seen).toEqual(expected(scenario));
    if (scenario.async !== 'never') expect(peak).toBeLessThanOrEqual(scenario.concurrency);
    expect(mostThens).toBeLessThanOrEqual(1);
    expect(strayListeners).toBe(0);
  });
  await fc.assert(property, { numRuns: count * MODE.share, seed: 1 });
});

import fc from 'fast-check';
import { model } from '../support/model';
import { play } from '../support/play';
import { abortScenarios, parallelScenarios, scenarios } from '../support/scenarios';

test.each([
  [10_000, 'random', scenarios],
  [2000, 'plain parallel', parallelScenarios],
  [1000, 'aborted', abortScenarios],
])('%p %s dispatches do what the model does', async (numRuns, _, arbitrary) => {
  jest.useFakeTimers();
  const property = fc.asyncProperty(arbitrary, fc.boolean(), async (scenario, warm) => {
    const { seen, peak, mostThens, strayTimers, strayListeners } = await play(scenario, warm);
    expect(seen).toEqual(model(scenario));
    if (scenario.async !== 'never') expect(peak).toBeLessThanOrEqual(scenario.concurrency);
    expect(mostThens).toBeLessThanOrEqual(1);
    expect(strayTimers).toBe(0);
    expect(strayListeners).toBe(0);
  });
  await fc.assert(property, { numRuns, seed: 1 });
});

import fc from 'fast-check';
import { unhandledDuring } from '../support/unhandled';
import { model } from '../support/model';
import { parallelScenarios, play, scenarios } from '../support/scenarios';

test.each([
  [10_000, 'random', scenarios],
  [2000, 'plain parallel', parallelScenarios],
])('%p %s dispatches do what the model does', async (numRuns, _, arbitrary) => {
  jest.useFakeTimers();
  const property = fc.asyncProperty(arbitrary, fc.boolean(), async (scenario, warm) => {
    const { seen, peak, strayTimers, strayListeners } = await play(scenario, warm);
    expect(seen).toEqual(model(scenario));
    expect(peak).toBeLessThanOrEqual(scenario.concurrency);
    expect(strayTimers).toBe(0);
    expect(strayListeners).toBe(0);
  });
  expect(await unhandledDuring(() => fc.assert(property, { numRuns, seed: 1 }))).toEqual([]);
});

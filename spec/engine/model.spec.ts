import fc from 'fast-check';
import { unhandledDuring } from '../support/unhandled';
import { model } from './model';
import { play, scenarios } from './scenarios';

test('10,000 random dispatches do what the model does', async () => {
  jest.useFakeTimers();
  const property = fc.asyncProperty(scenarios, fc.boolean(), async (scenario, warm) => {
    const { seen, peak, strayTimers, strayListeners } = await play(scenario, warm);
    expect(seen).toEqual(model(scenario));
    expect(peak).toBeLessThanOrEqual(scenario.concurrency);
    expect(strayTimers).toBe(0);
    expect(strayListeners).toBe(0);
  });
  expect(await unhandledDuring(() => fc.assert(property, { numRuns: 10_000, seed: 1 }))).toEqual([]);
});

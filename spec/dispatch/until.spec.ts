import { Collection, multicast } from 'forall-decorators';
import { callCounts, caught, hub, resolving, returning, settle, throwing } from '../support/helpers';
import { usageError, useFakeTimers } from '../support/helpers';

const boom = new Error('boom');
useFakeTimers();

describe('until', () => {
  test('starts no target after a result has passed, and keeps that result', () => {
    const targets = [returning(0), returning(5), returning(9)];
    const owner = hub(targets, { result: 'all', until: Boolean });
    expect([owner.run(), owner.run()]).toEqual(Array(2).fill([0, 5]));
    expect(callCounts(targets)).toEqual([2, 2, 0]);
  });

  test('is serial, and sees what each promise resolves to', async () => {
    const owner = hub([resolving(10, 1), resolving(10, 2), resolving(10, 3)], {
      result: 'all',
      until(value) {
        return value === this.wanted;
      },
    });
    owner.wanted = 2;
    expect(await settle(owner.run())).toEqual({ value: [1, 2], at: 20 });
  });

  test.each([{}, { errors: 'collect' }, { errors() {} }, { result: 'settled' }])(
    'that throws fails the dispatch with that error under %p',
    (options) => {
      const targets = [returning(), returning()];
      const owner = hub(targets, { ...options, until: throwing(boom).run });
      expect([caught(() => owner.run()), caught(() => owner.run())]).toEqual([boom, boom]);
      expect(callCounts(targets)).toEqual([2, 0]);
    },
  );

  test('may not return a promise', () => {
    const owner = hub([returning()], { until: async () => false });
    for (let i = 0; i < 2; i++) {
      expect(() => owner.run()).toThrow(
        usageError(/^Hub\.run: "until" returned a promise\. Return a boolean/),
      );
    }
  });

  test("applies to the first call of a multicast's or Collection's chain", () => {
    const words = ['', 'a', 'b'];
    expect([...multicast(words, { until: Boolean }).trim().concat('!')]).toEqual(['!', 'a!']);
    expect([...multicast(words, { until: Boolean }).length]).toEqual([0, 1, 1]);
    const items = Collection.from(words).using({ until: Boolean });
    expect([...items.call('trim').call('concat', '!')]).toEqual(['!', 'a!']);
  });
});

import { callCounts, hub, resolving, returning, running, settle, throwing } from '../support/helpers';
import { useFakeTimers } from '../support/helpers';

const boom = new Error('boom');
useFakeTimers();

describe('result', () => {
  describe.each([
    ['synchronous', (value) => returning(value)],
    ['asynchronous', (value, index) => resolving(10 - index, value)],
    ['mixed', (value, index) => (index % 2 ? resolving(5, value) : returning(value))],
  ])('of %s targets', (_, make) => {
    test.each([
      ['none', [1, 2], undefined, 2],
      ['all', [1, undefined, 3], [1, undefined, 3], 3],
      [
        'keyed',
        ['a', 'b'],
        new Map([
          [0, 'a'],
          [1, 'b'],
        ]),
        2,
      ],
      ['first', [null, undefined, 0, 1], 0, 3],
      ['first', [null], undefined, 1],
      ['every', [0, 1], false, 2],
      ['every', [1, 'yes'], true, 2],
      ['some', [1, 0], true, 2],
      ['some', [0, ''], false, 2],
      ['pipe', [1, null, undefined], null, 3],
      ['settled', [1], [{ key: 0, status: 'fulfilled', value: 1 }], 1],
      [(all) => all.join('+'), [1, 2], '1+2', 2],
    ])('%p of %p is %p', async (result, values, expected, called) => {
      const targets = values.map(make);
      const { value } = await settle(Promise.resolve(hub(targets, { result }).run()));
      expect(value).toStrictEqual(expected);
      expect(callCounts(targets).filter(Boolean)).toHaveLength(called);
    });
  });

  test('with no targets', () => {
    const results = ['all', 'keyed', 'first', 'every', 'some', 'pipe', 'settled'];
    expect(results.map((result) => hub([], { result }).run('given'))).toEqual([
      [],
      new Map(),
      undefined,
      true,
      false,
      'given',
      [],
    ]);
  });

  test("'this' is the owner", () => {
    const owner = hub([returning(1)], { result: 'this' });
    expect(owner.run().run()).toBe(owner);
  });

  test("'pipe' replaces only the first argument, and undefined leaves it", () => {
    const targets = [running((n, step) => n + step), returning(), running((n, step) => n * step)];
    expect(hub(targets, { result: 'pipe' }).run(1, 2)).toBe(6);
    expect(targets[1].run).toHaveBeenCalledWith(3, 2);
  });

  test("'settled' calls every target and throws no failure", () => {
    expect(hub({ a: throwing(boom), b: returning(1) }, { result: 'settled' }).run()).toEqual([
      { key: 'a', status: 'rejected', reason: boom },
      { key: 'b', status: 'fulfilled', value: 1 },
    ]);
  });

  test("a failed target is false for 'every' and 'some', and absent from the rest", () => {
    const run = (result, last) => hub([throwing(boom), returning(last)], { result, errors: () => {} }).run();
    expect([run('every', true), run('some', false), run('all', 1), run('first', 1)]).toEqual([
      false,
      false,
      [1],
      1,
    ]);
    expect(run('keyed', 'b')).toEqual(new Map([[1, 'b']]));
  });
});

test('everyone flushes although the first answers false', () => {
  const targets = [returning(false), returning(true), returning(true)];
  expect(hub(targets, { result: 'every' }).run()).toBe(false);
  expect(callCounts(targets)).toEqual([1, 1, 1]);
});

describe("result: 'primary'", () => {
  const result = 'primary';

  test("calls every target and gives the first one's result, even a null", () => {
    const targets = [returning(null), returning(2)];
    expect(hub(targets, { result }).run()).toBeNull();
    expect(callCounts(targets)).toEqual([1, 1]);
    expect(hub([], { result }).run()).toBeUndefined();
  });

  test('passes over a target that is skipped or has failed', () => {
    expect(hub([{}, throwing('boom'), returning(3)], { result, missing: 'skip', errors() {} }).run()).toBe(3);
  });

  test('goes by calling order, not by who finishes first', async () => {
    jest.useRealTimers();
    expect(await hub([resolving(5, 'slow'), returning('quick')], { result }).run()).toBe('slow');
  });
});

import sinon from 'sinon';
import { TimeoutError } from 'forall-decorators';
import { hanging, hub, rejected, running } from '../support/helpers';

const clocks = {
  Jest() {
    jest.useFakeTimers();
    return { jump: jest.advanceTimersByTime, restore: jest.useRealTimers };
  },
  "Jest's legacy"() {
    jest.useFakeTimers({ legacyFakeTimers: true });
    return { jump: jest.advanceTimersByTime, restore: jest.useRealTimers };
  },
  sinon() {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    return { jump: (ms) => clock.tick(ms), restore: () => clock.restore() };
  },
};

describe.each(Object.entries(clocks))('when %s fake clock jumps past the timeout', (_, install) => {
  let clock;
  beforeEach(() => (clock = install()));
  afterEach(() => clock.restore());

  test.each([Infinity, 1])('a target that has answered wins, with concurrency %p', async (concurrency) => {
    const result = hub([running(async () => 1)], { timeout: 100, result: 'all', concurrency }).run();
    clock.jump(100);
    expect(await result).toEqual([1]);
  });

  test('a target that has failed keeps its own error', async () => {
    const result = hub([rejected('mine')], { timeout: 100 }).run();
    clock.jump(100);
    await expect(result).rejects.toBe('mine');
  });

  test('a target that hangs times out', async () => {
    const result = hub([hanging()], { timeout: 100 }).run();
    clock.jump(100);
    await expect(result).rejects.toThrow(TimeoutError);
  });
});

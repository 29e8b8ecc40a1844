import { FanOutError, UsageError } from 'forall-decorators';
import { caught, hub, returning, running, throwing, usageError } from '../support/helpers';

describe('nesting', () => {
  test('composites nest, deeply too', () => {
    let owner = hub([returning('leaf')], { result: 'all' });
    for (let i = 0; i < 200; i++) owner = new owner.constructor([owner]);
    expect(owner.run().flat(Infinity)).toEqual(['leaf']);
  });

  test('one composite may be reached by two ways', () => {
    const leaf = returning();
    const shared = hub([leaf]);
    let owner = hub([shared, hub([shared])]);
    for (let i = 0; i < 30; i++) owner = hub([owner]);
    owner.run();
    expect(leaf.run).toHaveBeenCalledTimes(2);
  });

  test('a target may call back into its owner', () => {
    const countdown = running((n) => n > 0 && owner.run(n - 1));
    const owner = hub([countdown]);
    owner.run(200);
    expect(countdown.run).toHaveBeenCalledTimes(201);
  });

  const handler = jest.fn();
  describe.each([{}, { errors: 'collect' }, { errors: handler }, { result: 'settled' }])(
    'under %p',
    (options) => {
      test.each([1, 2, 40])(
        'a composite that contains itself through %i steps is rejected at once',
        (steps) => {
          const sibling = returning();
          const first = hub([], options);
          let last = first;
          for (let i = 1; i < steps; i++) last = hub([last, last], options);
          first.targets.push(sibling, last, last);
          expect(() => first.run()).toThrow(usageError(/^Hub\.run: the composite contains itself/));
          expect(sibling.run.mock.calls.length).toBeLessThan(20);
          expect(handler).not.toHaveBeenCalled();
        },
      );
    },
  );

  test('a cycle is found through an override', () => {
    const Hub = hub([]).constructor;
    class Sub extends Hub {
      run() {
        super.run();
      }
    }
    const owner = new Sub([]);
    owner.targets.push(owner);
    expect(() => owner.run()).toThrow(UsageError);
  });

  test('a cycle among async members rejects at once', async () => {
    const sibling = running(async () => {});
    const owner = hub([sibling], { async: true, errors: 'collect' });
    owner.targets.push(owner, owner, owner);
    await expect(owner.run()).rejects.toThrow(UsageError);
    expect(sibling.run.mock.calls.length).toBeLessThan(20);
  });

  test('failures met on the way round a cycle become its cause', () => {
    const failing = throwing('boom');
    const owner = hub([failing], { errors: 'collect' });
    owner.targets.push(owner);
    const { cause } = caught(() => owner.run());
    expect(cause).toBeInstanceOf(FanOutError);
    expect(cause.errors).toEqual(failing.run.mock.calls.map(() => 'boom'));
  });

  test('dispatch works as before once a cycle is broken', () => {
    const owner = hub([returning(1)], { result: 'all' });
    owner.targets.push(owner);
    caught(() => owner.run());
    owner.targets.pop();
    expect(owner.run()).toEqual([1]);
  });
});

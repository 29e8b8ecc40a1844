import { FanOutError, forAll, multicast, UsageError } from 'forall-decorators';
import { caught, hub, rejected, returning, running, throwing, usageError } from '../support/helpers';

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

  test('a cycle with no other failure has no cause, even if it is met twice', async () => {
    const owner = hub([], { errors: 'collect' });
    owner.targets.push(owner);
    const error = caught(() => owner.run());
    await expect(hub([rejected(error), rejected(error)]).run()).rejects.toBe(error);
    expect(error).not.toHaveProperty('cause');
  });

  test('the targets ahead of a cycle are called 17 times', () => {
    const owner = hub([returning()]);
    owner.targets.push(owner);
    caught(() => owner.run());
    expect(owner.targets[0].run).toHaveBeenCalledTimes(17);
  });

  test("a cycle is found at once, although the user's own code led to it", () => {
    const inner = hub([returning()]);
    inner.targets.push(inner);
    let owner = inner;
    for (let i = 0; i < 20; i++) owner = hub([owner], { where: () => true });
    caught(() => owner.run());
    expect(inner.targets[0].run).toHaveBeenCalledTimes(1);
  });

  test('a target may call back into its owner more often than a composite may recurse', () => {
    const countdown = running((n) => n > 0 && owner.run(n - 1));
    const owner = hub([countdown]);
    owner.run(300);
    expect(countdown.run).toHaveBeenCalledTimes(301);
  });

  test('dispatch works as before once a cycle is broken', () => {
    const owner = hub([returning(1)], { result: 'all' });
    owner.targets.push(owner);
    caught(() => owner.run());
    owner.targets.pop();
    expect(owner.run()).toEqual([1]);
  });
});

describe("recursion through the user's own code", () => {
  function mesh(Peer, count = 2) {
    const all = Array.from({ length: count }, () => new Peer());
    for (const peer of all) peer.peers = all.filter((other) => other !== peer);
    return all[0];
  }

  let heard;
  beforeEach(() => (heard = 0));

  class ByMethod {
    peers = [];
    @forAll('peers', { to: 'hear' }) tell(hops) {}
    hear(hops) {
      heard++;
      if (hops > 0) this.tell(hops - 1);
    }
  }
  class ByInvoke {
    peers = [];
    @forAll('peers', { invoke: (peer, [hops]) => ++heard && hops > 0 && peer.tell(hops - 1) }) tell(hops) {}
  }
  class ByWhere {
    peers = [];
    @forAll('peers', { where: (_, [hops]) => ++heard && hops > 0, args: ([hops]) => [hops - 1] }) tell(
      hops,
    ) {}
  }
  class BySetter {
    peers = [];
    @forAll('peers', { to: 'news' }) set gossip(hops) {}
    set news(hops) {
      heard++;
      if (hops > 0) this.tell(hops - 1);
    }
    tell(hops) {
      this.gossip = hops;
    }
  }
  class ThroughGroups extends ByMethod {
    @forAll('peers', { to: 'pass' }) tell(hops) {}
    @forAll('peers', { to: 'passAgain' }) pass(hops) {}
    @forAll('peers', { to: 'hear' }) passAgain(hops) {}
  }

  test.each([ByMethod, ByInvoke, ByWhere, BySetter, ThroughGroups])(
    '%p may go 200 levels deep, but not on for ever',
    (Peer) => {
      const peer = mesh(Peer);
      expect(() => peer.tell(Infinity)).toThrow(usageError(/the composite contains itself/));
      heard = 0;
      peer.tell(200);
      expect(heard).toBe(201);
    },
  );

  test('where alone may end it', () => {
    const owner = hub([], { where: () => ++heard < 50 });
    owner.targets.push(owner);
    owner.run();
    expect(heard).toBe(50);
  });

  test('is allowed again after many cycles, once the synchronous run is over', async () => {
    const cycle = hub([]);
    cycle.targets.push(cycle);
    for (let i = 0; i < 101; i++) caught(() => cycle.run());
    await null;
    mesh(ByMethod).tell(50);
    expect(heard).toBe(51);
  });

  test('a long cycle with one override in it is found before the stack is full', () => {
    const first = hub([]);
    Object.setPrototypeOf(first, {
      __proto__: Object.getPrototypeOf(first),
      run() {
        super.run();
      },
    });
    let last = first;
    for (let i = 0; i < 40; i++) last = hub([last]);
    first.targets.push(last);
    expect(() => first.run()).toThrow(UsageError);
  });

  test('a cycle that branches through async methods does not branch 200 times', async () => {
    class Peer {
      peers = [];
      @forAll('peers', { to: 'hear', errors: 'fail-fast' }) async tell() {}
      async hear() {
        heard++;
        await this.tell();
      }
    }
    // The branching starts below the depth from which calls are watched, which keeps this test quick.
    let owner = hub([mesh(Peer, 3)], { to: 'tell' });
    for (let i = 0; i < 16; i++) owner = hub([owner]);
    await expect(owner.run()).rejects.toThrow(UsageError);
    expect(heard).toBeLessThan(2000);
  });

  test('a getter or a multicast that contains itself is a cycle too', () => {
    let reads = 0;
    class Group {
      parts = [Object.defineProperty({}, 'size', { get: () => reads++ }), this];
      @forAll('parts') get size() {
        return [];
      }
    }
    expect(() => new Group().size).toThrow(UsageError);
    expect(reads).toBeLessThan(20);

    const targets = [returning()];
    targets.push(multicast(targets));
    expect(() => targets[1].run()).toThrow(UsageError);
  });
});

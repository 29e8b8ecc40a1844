/** Libraries that treat a function differently if it is `async`. */
import { eachLimit } from 'async';
import { composite, forAll } from 'forall-decorators';
import { callCounts, resolving } from '../support/helpers';

class Store {
  async run(item) {}
  draw() {}
}

class Decorated {
  constructor(readonly stores) {}
  @forAll('stores') async run(item) {}
  @forAll('stores') draw() {}
}

@composite('stores', { methods: Store })
class Added {
  constructor(readonly stores) {}
}

describe.each([Decorated, Added])('%p', (Owner) => {
  test('a member is async to a wrapper if its stub is', () => {
    const kindOf = (method) => [method.constructor.name, method[Symbol.toStringTag]];
    expect(kindOf(Owner.prototype.run)).toEqual(['AsyncFunction', 'AsyncFunction']);
    expect(kindOf(Owner.prototype.draw)).toEqual(['Function', undefined]);
  });

  test('eachLimit waits for its promise, and not for a callback', async () => {
    const stores = [resolving(1), resolving(2)];
    const owner = new Owner(stores);
    await eachLimit([1, 2, 3], 2, owner.run.bind(owner));
    expect(callCounts(stores)).toEqual([3, 3]);
  });
});

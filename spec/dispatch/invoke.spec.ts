import { Collection, composite, forAll, MissingMemberError, multicast, multimethod } from 'forall-decorators';
import { caught, hub, usageError } from '../support/helpers';

test('plain callbacks can be the targets', () => {
  const owner = hub([(x) => x + 1, (x) => x * 10], { result: 'all', invoke: (f, args) => f(...args) });
  expect([owner.run(2), owner.run(3)]).toEqual([
    [3, 20],
    [4, 30],
  ]);
});

test("it gets the owner, the target, its arguments, its key and the member's name on the targets", () => {
  const invoke = jest.fn();
  const owner = hub({ mail: 'a' }, { invoke, to: 'send', args: (args, _target, key) => [...args, key] });
  owner.run(1);
  owner.run(1);
  expect(invoke.mock.calls).toEqual(Array(2).fill(['a', [1, 'mail'], 'mail', 'send']));
  expect(invoke.mock.contexts).toEqual([owner, owner]);
});

test('each target has a list of its own, which it may keep and change', () => {
  const owner = hub([1, 2], { result: 'all', invoke: (target, args) => (args.push(target), args) });
  for (let i = 0; i < 2; i++) {
    expect(owner.run('x')).toEqual([
      ['x', 1],
      ['x', 2],
    ]);
  }
});

test('`missing` applies only where there is no target', () => {
  const invoke = (target) => typeof target;
  const targets = [{}, null, 0, false, '', undefined];
  expect(hub(targets, { invoke, result: 'all', missing: 'skip' }).run()).toEqual([
    'object',
    'number',
    'string',
  ]);
  expect(caught(() => hub(targets, { invoke }).run())).toBeInstanceOf(MissingMemberError);
});

test('one invoke on @composite serves every method, and no getter', () => {
  @composite('parts', {
    methods: ['close'],
    invoke: ({ inner }, args, _key, method) => inner[method](...args),
  })
  class Wrapped {
    parts = [{ size: 1, inner: { size: 2, draw: (x) => x, measure: () => 3, close: () => 'closed' } }];
    @forAll('parts', { result: 'all' }) draw(x) {}
    @multimethod accessor measure;
    @forAll('parts') get size() {
      return [];
    }
    @forAll('parts', { to: 'size', invoke: ({ inner }, _args, _key, name) => inner[name] }) get innerSize() {
      return [];
    }
  }
  const owner = new Wrapped();
  expect([owner.draw(7), owner.measure(), owner.close()]).toEqual([[7], [3], ['closed']]);
  expect([owner.size, owner.innerSize]).toEqual([[1], [2]]);
});

test('multicast and Collection do not take it', () => {
  expect(() => multicast([], { invoke() {} })).toThrow(usageError(/unknown option "invoke"/));
  expect(() => Collection.of().using({ invoke() {} })).toThrow(usageError(/unknown option "invoke"/));
});

import * as library from 'forall-decorators';

test('the public names are these and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'Collection',
    'FanOutError',
    'MissingMemberError',
    'TimeoutError',
    'UsageError',
    'composite',
    'configure',
    'defineForAll',
    'every',
    'fanOutsOf',
    'forAll',
    'forwarded',
    'multicast',
    'multimethod',
    'some',
    'toMap',
  ]);
});

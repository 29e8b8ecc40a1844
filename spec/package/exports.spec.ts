import { node } from '../support/run';

test.each([
  ['require', 'commonjs', "require('forall-decorators')"],
  ['import', 'module', "await import('forall-decorators')"],
])('%s gives these public names of the built package, and no others', (_, type, load) => {
  const names = node(
    `--input-type=${type}`,
    '-e',
    `console.log(JSON.stringify(Object.keys(${load}).sort()))`,
  );
  expect(JSON.parse(names)).toEqual([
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

/** The engine serves a member's first call, and generated code or the plain loop the later ones. */
import { hub, running } from '../support/helpers';

const thrice = (work) => [work(), work(), work()];

test("an async member's result function gets the owner as `this` in every call", async () => {
  const result = jest.fn();
  const owner = hub([running(async () => 1)], { async: true, result });
  await Promise.all(thrice(() => owner.run()));
  expect(result.mock.contexts.map((context) => context === owner)).toEqual([true, true, true]);
});

test('false is no target in any call, although it has a method of that name', () => {
  const owner = hub([false, 1], { to: 'toString', result: 'all', missing: 'skip' });
  expect(thrice(() => owner.run())).toEqual([['1'], ['1'], ['1']]);
});

import { composite, forAll } from 'forall-decorators';
import { refuse } from '../../lib/options/refusal';
import { caught } from '../support/helpers';

const hint = (name) => `"${name}" came from @composite: move it to the members that it suits.`;

test("the hint about @composite goes by the options at fault, whatever the error's words are", () => {
  const member = { label: 'Store.put', inherited: ['errors', 'cancel'] };
  const messageFor = (atFault, cause) => refuse(member, { atFault, cause, fix: 'Mend it' }).message;
  expect(messageFor(['quorum', 'cancel'], 'it names no option')).toBe(
    `Store.put: it names no option. Mend it. ${hint('cancel')}`,
  );
  expect(messageFor(['quorum'], '"cancel" is innocent')).toBe('Store.put: "cancel" is innocent. Mend it.');
});

test.each(
  [
    ['where', async () => true],
    ['until', async () => true],
    ['args', () => 'no list'],
    ['cancel', () => 'no list'],
    ['signal', () => 'no signal'],
    ['quorum', () => 0],
    ['timeout', { each: () => -1 }],
    ['hedge', () => -1, { quorum: 1 }],
  ].map(([name, value, own]) => ({ name, value, own })),
)('a wrong answer from a default $name gives that hint', ({ name, value, own }) => {
  @composite('stores', { [name]: value })
  class Store {
    stores = [{ put() {} }];
    @forAll('stores', own) put() {}
  }
  expect(caught(() => new Store().put()).message).toContain(hint(name));
});

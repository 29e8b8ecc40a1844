/** What our messages say of keys and of strings. */
import { format } from 'node:util';
import { defineForAll, fanOutsOf, multicast, toMap } from 'forall-decorators';
import { caught, hanging, hub, returning, throwing } from '../support/helpers';

const messageFor = (key, error = new Error('no')) =>
  caught(() => hub(new Map([[key, throwing(error)]]), { errors: 'collect' }).run()).message;

test.each([
  ['https://hooks.example.com/services/SECRET', 'https://hooks.example.com'],
  ['http://127.0.0.1:8080?token=SECRET', 'http://127.0.0.1:8080'],
  ['http://[::1]:80#SECRET', 'http://[::1]:80'],
  ['redis://SECRET:SECRET@cache:6379/0', 'redis://cache:6379'],
  ['redis://:SE@CRET@cache', 'redis://cache'],
  ['redis://SECRET:12/SECRET@cache', 'redis://…'],
  ['redis://ann:SECRET SECRET@cache', 'redis://…'],
  ['https://social.example/@SECRET', 'https://social.example'],
  ['mongodb+srv://ann:SECRET@one:1,two:2/db', 'mongodb+srv://one:1,two:2'],
  ['jdbc:sqlserver://db:1433;password=SECRET', 'jdbc:sqlserver://db:1433'],
  ['file:///home/SECRET', 'file://'],
  ['POST https://a.example/SECRET SECRET', 'POST https://a.example'],
  ['ann:SECRET@db:5432', 'db:5432'],
  ['//a.example/SECRET', 'a.example'],
  ['hooks.example.com/SECRET', 'hooks.example.com'],
  ['localhost:3000/SECRET', 'localhost:3000'],
  ...['mail', 'eu-west:1', 'ann@example.com', 'src/index.ts', '@scope/name', 'db:5432'].map((key) => [
    key,
    key,
  ]),
])('the key %p is shown as %p', (key, shown) => {
  expect(messageFor(key)).toBe(`Hub.run: 1 target failed: target "${shown}" (Object): Error: no`);
});

test('a long host with a stray sign after it is no trouble to read', () => {
  expect(messageFor('mail', new Error(`See https://${'a'.repeat(60)}!`))).toMatch(/See https:\/\/…$/);
});

test('no surface shows more of such a key, and failure.key is unchanged', async () => {
  const key = 'https://ann:SECRET@a.example/SECRET?SECRET';
  const keyed = (target) => new Map([[key, target]]);
  const collected = caught(() =>
    multicast(keyed(throwing(new Error(`Request to ${key} failed`))), { errors: 'collect' }).run(),
  );
  const [failure] = caught(() => hub(keyed(throwing('no')), { errors: 'collect' }).run()).failures;
  const texts = [
    collected.message,
    ...collected.summary,
    caught(() => hub(keyed({})).run()).message,
    caught(() => hub(keyed(returning()), { timeout: { each: () => -1 } }).run()).message,
    await hub(keyed(hanging()), { timeout: 1 }).run().catch(String),
    caught(() =>
      hub(keyed(returning({ go: throwing('no').run })), { result: 'mirror', errors: 'collect' })
        .run()
        .go(),
    ).message,
    `${multicast(keyed({}))}`,
    format(failure),
    JSON.stringify(failure),
  ];
  expect(texts.filter((text) => text.includes('SECRET') || !text.includes('https://a.example'))).toEqual([]);
  expect(failure.key).toBe(key);
});

test.each([
  ['a collection', (text) => hub(text).run()],
  ["a multicast's collection", multicast],
  ['a multicast', toMap],
  ['a class', fanOutsOf],
  ["a class's constructor", (text) => defineForAll(text, 'run', 'parts')],
  ['a signal', (text) => hub([], { cancel: { arg: 0 } }).run(text)],
  ['the options with a signal', (text) => hub([], { cancel: { arg: 0, property: 'signal' } }).run(text)],
  ...['signal', 'timeout', 'quorum', 'args', 'cancel'].map((name) => [
    `the answer of ${name}`,
    (text) => hub([returning()], { [name]: () => text }).run(),
  ]),
  ['the answer of hedge', (text) => hub([], { quorum: 1, hedge: () => text }).run()],
  ['the answer of timeout.each', (text) => hub([returning()], { timeout: { each: () => text } }).run()],
])('a string in place of %s is given by its kind', (_, use) => {
  expect(caught(() => use('SECRET')).message).toMatch(/^(?!.*SECRET).*a string/);
});

test("an option's own bad value is still shown", () => {
  expect(() => hub([], { errors: 'colect' })).toThrow('"colect"');
});

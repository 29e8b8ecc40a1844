/** What the docs warn of. A loop does the same, so these stay as they are. */
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { lastValueFrom, Observable } from 'rxjs';
import { caught, hub, resolving, returning, running, settle, sleep } from '../support/helpers';

afterEach(() => jest.useRealTimers());

test('a stream is split among the targets, unless `args` copies it', async () => {
  const parts = await hub([running(text), running(text)], { result: 'all' }).run(Readable.from([...'abcd']));
  expect(parts.join('')).toHaveLength(4);

  const reader = running((response) => response.text());
  const copying = hub([reader, reader], { result: 'all', args: ([response]) => [response.clone()] });
  expect(await copying.run(new Response('abcd'))).toEqual(['abcd', 'abcd']);
});

test('a cold Observable runs only if `invoke` subscribes', async () => {
  const work = jest.fn((subscriber) => (subscriber.next(1), subscriber.complete()));
  const targets = [returning(new Observable(work))];
  await hub(targets, { async: true }).run();
  expect(work).not.toHaveBeenCalled();
  expect(await hub(targets, { result: 'all', invoke: (t) => lastValueFrom(t.run()) }).run()).toEqual([1]);
});

test('a retry inside `invoke` goes on after a timeout', async () => {
  jest.useFakeTimers();
  const target = resolving(10);
  const invoke = async () => {
    for (let i = 0; i < 3; i++) await target.run();
  };
  const { error, at } = await settle(hub([target], { timeout: 5, invoke }).run());
  expect([error.name, at, target.run.mock.calls.length]).toEqual(['TimeoutError', 5, 3]);
});

test("a `where` that throws fails the call even under 'settled'", () => {
  const where = () => JSON.parse('{');
  expect(caught(() => hub([returning()], { result: 'settled', where }).run()).name).toBe('SyntaxError');
});

test('a timeout counts from when the target returns its promise', async () => {
  jest.useFakeTimers();
  const busy = running(() => (jest.advanceTimersByTime(100), sleep(5, 'done')));
  expect(await settle(hub([busy], { timeout: 10, result: 'all' }).run())).toEqual({ value: ['done'], at: 5 });
});

test("'every' is false over targets that succeed and return nothing", async () => {
  expect(await hub([running(async () => {})], { result: 'every' }).run()).toBe(false);
});

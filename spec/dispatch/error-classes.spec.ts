import { FanOutError, MissingMemberError, TimeoutError, UsageError } from 'forall-decorators';
import { caught, hub, throwing } from '../support/helpers';

class Svg {}
class Pdf {
  run() {
    return new Promise(() => {});
  }
}

test('MissingMemberError names the member, the target and the fix', () => {
  const error = caught(() => hub({ svg: new Svg() }).run());
  expect(error).toBeInstanceOf(MissingMemberError);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.code).toBe('ERR_FORALL_MISSING_MEMBER');
  expect(String(error)).toBe(
    `MissingMemberError: Hub.run: target "svg" (Svg) has no method "run". Correct the name. If a target may lack it, pass missing: 'optional', or 'skip' if their type does not declare it.`,
  );
});

test('TimeoutError names the member, the target and the limit', async () => {
  const error = await hub([new Pdf()], { timeout: 1 })
    .run()
    .catch((error) => error);
  expect(error).toBeInstanceOf(TimeoutError);
  expect(error.code).toBe('ERR_FORALL_TIMEOUT');
  expect(String(error)).toBe('TimeoutError: Hub.run: target 0 (Pdf) timed out after 1 ms.');
});

test('UsageError is a TypeError', () => {
  const error = caught(() => hub(null).run());
  expect(error).toBeInstanceOf(UsageError);
  expect(error).toBeInstanceOf(TypeError);
});

describe('FanOutError', () => {
  const collect = (targets) => caught(() => hub(targets, { errors: 'collect' }).run());

  test('is an AggregateError that names the member, the target and the cause', () => {
    const error = collect({ disk: Object.assign(new Svg(), throwing(new RangeError('full'))) });
    expect(error).toBeInstanceOf(FanOutError);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.code).toBe('ERR_FORALL_FAN_OUT');
    expect(String(error)).toBe(
      'FanOutError: Hub.run: 1 target failed: target "disk" (Svg): RangeError: full',
    );
  });

  const line = (thrown) => collect([throwing(thrown)]).message.split('(Object): ')[1];

  test("gives a cause's name, which survives minifying, unless that is just Error", () => {
    const minified = (Base, fields) => Object.assign(new (class p extends Base {})('slow'), fields);
    class HttpError extends Error {}
    expect(line(minified(TimeoutError))).toBe('TimeoutError: slow');
    expect(line(minified(Error, { name: 'AxiosError' }))).toBe('AxiosError: slow');
    expect(line(new DOMException('over', 'AbortError'))).toBe('AbortError: over');
    expect(line(new HttpError('503'))).toBe('HttpError: 503');
    expect(line(new Error('plain'))).toBe('Error: plain');
    expect(line({ message: 'no name' })).toBe('Object: no name');
  });

  test('gives the code of what lies behind a cause, and never its message', () => {
    const cause = Object.assign(new Error('connect to user:secret@host'), { code: 'ECONNREFUSED' });
    expect(line(new TypeError('fetch failed', { cause }))).toBe('TypeError: fetch failed (ECONNREFUSED)');
    expect(line(new Error('x'.repeat(500), { cause }))).toMatch(/x… \(ECONNREFUSED\)$/);
    expect(line(new Error('duplicate', { cause: { code: 11000 } }))).toBe('Error: duplicate (11000)');
    for (const other of [new Error('secret'), 'secret', null])
      expect(line(new Error('failed', { cause: other }))).toBe('Error: failed');
  });

  test('has a short message however much failed', () => {
    const { message, errors } = collect(Array(5000).fill(throwing(new Error('x'.repeat(5000)))));
    expect(errors).toHaveLength(5000);
    expect(message).toMatch(/5000 targets failed.*and 4997 more$/);
    expect(message.length).toBeLessThan(500);
  });

  test('holds values that cannot be turned into text', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const thrown = [Symbol('odd'), Object.create(null), proxy];
    const { errors } = collect(thrown.map((value) => throwing(value)));
    expect(errors.map((error, index) => error === thrown[index])).toEqual([true, true, true]);
  });
});

test.each([
  [3, 'target 2 (Object): 0'],
  [4, 'target 2 (Object): 0; and 1 more'],
])("a FanOutError's message for %p failures ends with %p", (count, end) => {
  const targets = Array.from({ length: count }, () => throwing(0));
  const { message } = caught(() => hub(targets, { errors: 'collect' }).run());
  expect(message.slice(-end.length)).toBe(end);
});

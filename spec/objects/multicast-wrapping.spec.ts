/** Wrapping a multicast's method, as one would wrap `console.warn`. */
import { multicast } from 'forall-decorators';
import { usageError } from '../support/helpers';

const loggers = () => Array.from({ length: 3 }, () => ({ warn: jest.fn() }));
const endless = usageError(
  /^multicast(\.log)?\.warn: .* A write goes to every target, so wrap .*Object\.defineProperty/,
);

describe.each([
  {},
  { errors: 'collect' },
  { errors() {} },
  { quorum: 1 },
  { missing: 'skip' },
  { cancel: { arg: 1 } },
])('under %p, a wrapper that is assigned is refused when it is called', (options) => {
  test.each([
    ['saved', (log) => log.warn],
    ['bound', (log) => log.warn.bind(log)],
    ['looked up at each call', (log) => (text) => log.warn(text)],
  ])('if the old method is %s', (_, take) => {
    const log = multicast(loggers(), options);
    const old = take(log);
    log.warn = (text) => old(text);
    expect(() => log.warn('x')).toThrow(endless);
  });

  test('further down a chain', () => {
    const apps = multicast(
      loggers().map((log) => ({ log })),
      options,
    );
    const old = apps.log.warn;
    apps.log.warn = (text) => old(text);
    expect(() => apps.log.warn('x')).toThrow(options.quorum ? usageError(/after a read/) : endless);
  });

  test('after a write of that name further down a chain', () => {
    // The limit makes this spec fail, and not hang, if the wrapper is no longer watched.
    let calls = 0;
    const targets = loggers().map((logger) => ({ ...logger, opts: { warn: true } }));
    const log = multicast(targets, options);
    const old = log.warn;
    log.warn = (text) => ++calls < 250 && old(text);
    log.opts.warn = false;
    expect(() => log.warn('x')).toThrow(endless);
  });

  test('if it is async', async () => {
    const log = multicast(loggers(), options);
    const old = log.warn;
    log.warn = async (text) => old(text);
    await expect(log.warn('x')).rejects.toEqual(endless);
  });
});

test('it is refused if a target is called directly, and the old method can be put back', () => {
  const targets = loggers();
  const log = multicast(targets);
  const old = log.warn;
  log.warn = (text) => old(text);
  expect(() => targets[0].warn('lost')).toThrow(endless);
  log.warn = old;
  log.warn('x');
  expect(targets.map(({ warn }) => warn.mock.calls)).toEqual(Array(3).fill([['x']]));
});

test('Object.defineProperty wraps it once for all the targets', () => {
  const targets = loggers();
  const log = multicast(targets);
  const old = log.warn;
  Object.defineProperty(log, 'warn', { value: (text) => old(`! ${text}`) });
  log.warn('x');
  expect(targets.map(({ warn }) => warn.mock.calls)).toEqual(Array(3).fill([['! x']]));
});

test('a written function may recurse 200 levels, even after a call that went too far', () => {
  const m = multicast([{ count() {} }]);
  const { count } = m;
  m.count = (left) => (left === 0 ? 0 : [...count(left - 1)][0] + 1);
  expect(() => m.count(201)).toThrow(usageError(/without end/));
  expect([...m.count(200)]).toEqual([200]);
});

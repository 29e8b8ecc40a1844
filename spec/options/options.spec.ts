import { composite, forAll } from 'forall-decorators';
import { hub, usageError } from '../support/helpers';

describe('a bad option is rejected at definition time', () => {
  test.each([
    ['result', 'last'],
    ['result', 'toString'],
    ['errors', 'ignore'],
    ['missing', {}],
    ['async', 1],
    ['concurrency', 0],
    ['concurrency', 1.5],
    ['timeout', 0],
    ['timeout', NaN],
    ['timeout', '5'],
    ['timeout', 2 ** 31],
    ['where', true],
    ['args', []],
    ['reverse', null],
    ['to', 3],
  ])('%s: %p', (name, value) => {
    expect(() => hub([], { [name]: value })).toThrow(usageError(`^Hub.run: option "${name}" is .*\\. Use `));
  });

  test.each(['timeOut', 'methods', 'constructor'])('unknown %s', (name) => {
    expect(() => hub([], { [name]: 1 })).toThrow(
      usageError(`^Hub.run: unknown option "${name}". Use result, `),
    );
  });
});

test('as defaults of @composite, these options apply to methods and not to getters', () => {
  const [signal, timeout] = [jest.fn(), jest.fn()];
  @composite('parts', { until: Boolean, signal, timeout })
  class Owner {
    parts = ['a', 'bc'];
    @forAll('parts', { result: 'all' }) trim() {}
    @forAll('parts') get length() {
      return [];
    }
  }
  expect([new Owner().length, signal.mock.calls, timeout.mock.calls]).toEqual([[1, 2], [], []]);
  expect([new Owner().trim(), signal.mock.calls, timeout.mock.calls]).toEqual([['a'], [[[]]], [[[]]]]);
});

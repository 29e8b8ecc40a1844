import { forAll } from 'forall-decorators';
import { hub, throwing } from '../support/helpers';

// Jest's sandbox lacks these on Node 20. The library reads them at each use, so a polyfill may come late.
Symbol.dispose ??= Symbol('dispose');
Symbol.asyncDispose ??= Symbol('asyncDispose');

const disposing = (targets, options?) => hub(targets, { to: Symbol.asyncDispose, result: 'all', ...options });

describe('Symbol.dispose serves for Symbol.asyncDispose', () => {
  test('with no arguments, and its result dropped', async () => {
    const dispose = jest.fn(() => 'dropped');
    const owner = disposing([{ [Symbol.dispose]: dispose }]);
    for (let i = 0; i < 2; i++) await expect(owner.run('argument')).resolves.toEqual([undefined]);
    expect(dispose.mock.calls).toEqual([[], []]);
  });

  test('with a throw as a rejection', async () => {
    await expect(disposing([{ [Symbol.dispose]: throwing('boom').run }]).run()).rejects.toBe('boom');
  });

  test('and its target counts towards a quorum, where one with neither is skipped', async () => {
    const options = { missing: 'skip', quorum: 1, result: 'keyed' };
    expect(await disposing([{}, { [Symbol.dispose]() {} }], options).run()).toEqual(
      new Map([[1, undefined]]),
    );
    expect(() => disposing([{}], options).run()).toThrow('0 could be called');
  });
});

test('it serves for no other name', () => {
  const targets = [{ [Symbol.dispose]() {} }];
  expect(() => hub(targets).run()).toThrow('has no method "run"');
  expect(() => hub(targets, { missing: 'skip', quorum: 1 }).run()).toThrow('0 could be called');
});

test('a target with neither is missing the member', () => {
  expect(() => disposing([{}]).run()).toThrow('has no method');
});

test.each([Symbol.dispose, Symbol.asyncDispose])(
  '%p disposes of every target although one throws',
  async (name) => {
    const closed = [];
    const parts = [
      { [Symbol.dispose]: () => JSON.parse('{') },
      { [Symbol.dispose]: () => closed.push('second') },
    ];
    class Owner {
      parts = parts;
      @forAll('parts') [name]() {}
    }
    class Strict extends Owner {
      @forAll('parts', { errors: 'stop', concurrency: 1 }) [name]() {}
    }
    const dispose = async (many) => many[name]();
    for (const many of [new Owner(), new Owner()])
      await expect(dispose(many)).rejects.toThrow('1 target failed');
    await expect(dispose(new Strict())).rejects.toThrow(SyntaxError);
    expect(closed).toEqual(['second', 'second']);
  },
);

import { once } from 'node:events';
import { createServer } from 'node:http';
import PLazy from 'p-lazy';
import superagent from 'superagent';
import { forAll, TimeoutError, UsageError } from 'forall-decorators';
import { hanging, hub, rejected, rejecting, resolving, returning, running } from '../support/helpers';
import { settle, throwing, useFakeTimers } from '../support/helpers';

const boom = new Error('boom');
useFakeTimers();

describe('promises', () => {
  test('any thenable turns the dispatch into one native promise', async () => {
    const result = hub([returning({ then: (resolve) => resolve(1) }), returning(2)], { result: 'all' }).run();
    expect(result).toBeInstanceOf(Promise);
    await expect(result).resolves.toEqual([1, 2]);
  });

  test('async: true never throws, not even for misuse', async () => {
    await expect(hub([throwing(boom)], { async: true }).run()).rejects.toBe(boom);
    await expect(hub(undefined, { async: true }).run()).rejects.toThrow(UsageError);
    await expect(hub([], { async: true }).run.call(undefined)).rejects.toThrow('unbound');
  });

  test.each([
    [Infinity, 10],
    [2, 20],
    [1, 40],
  ])('concurrency %d runs four 10 ms calls in %d ms', async (concurrency, ms) => {
    const targets = Array.from({ length: 4 }, () => resolving(10));
    expect((await settle(hub(targets, { concurrency }).run())).at).toBe(ms);
  });

  test("each target's timeout runs from its own start", async () => {
    const owner = hub([resolving(80, 1), resolving(80, 2), hanging()], {
      timeout: 100,
      concurrency: 1,
      result: 'settled',
    });
    const { value, at } = await settle(owner.run());
    expect(value.map((entry) => entry.value ?? entry.reason)).toEqual([1, 2, expect.any(TimeoutError)]);
    expect(at).toBe(260);
  });

  test('a rejection after the timeout becomes the cause of the TimeoutError', async () => {
    const { error } = await settle(hub([rejecting(20, boom)], { timeout: 10 }).run());
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error.cause).toBe(boom);
  });
});

test('a flush rejects only after the slow target has finished', async () => {
  const owner = hub([rejected(boom), resolving(50)]);
  expect(await settle(owner.run())).toEqual({ error: boom, at: 50 });
});

test('an async member with no targets still gives a promise', () => {
  class Scene {
    backends = [];
    @forAll('backends') async flush() {}
  }
  expect(new Scene().flush()).toBeInstanceOf(Promise);
});

test('a lazy thenable runs when it is returned, unless `invoke` keeps it back', async () => {
  jest.useRealTimers();
  const paths = [];
  const server = createServer((request, response) => (paths.push(request.url), response.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const request = (path) => superagent.get(`http://127.0.0.1:${server.address().port}${path}`);

  const kept = request('/kept');
  const invoke = (target, args) => void target.set(...args);
  expect(hub([kept], { invoke }).run('accept', 'text/plain')).toBeUndefined();
  await hub([request('/sent')], { to: 'set' }).run('accept', 'text/plain');
  server.close().closeAllConnections();
  expect([paths, kept.get('accept')]).toEqual([['/sent'], 'text/plain']);
});

describe.each(['stop', 'fail-fast', 'collect'])(
  "a subclass of Promise, in an async member under '%s'",
  (errors) => {
    test('that is lazy has its then called once, although another target rejects', async () => {
      const then = jest.spyOn(PLazy.prototype, 'then').mockClear();
      const lazy = running(() => new PLazy((resolve) => resolve()));
      const owner = hub([lazy, rejecting(1, boom)], { async: true, errors });
      for (const calls of [1, 2]) {
        const { error } = await settle(owner.run());
        expect(error.errors ?? [error]).toEqual([boom]);
        expect(then).toHaveBeenCalledTimes(calls);
      }
    });

    test("whose constructor takes no executor is one target's failure", async () => {
      class Ready extends Promise {
        constructor() {
          super((resolve) => resolve(1));
        }
      }
      const owner = hub([running(() => new Ready()), resolving(1)], { async: true, errors });
      for (let i = 0; i < 2; i++) {
        const { error } = await settle(owner.run());
        expect((error.errors ?? [error]).map(({ name }) => name)).toEqual(['TypeError']);
      }
    });
  },
);

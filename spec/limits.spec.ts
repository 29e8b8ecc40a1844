/** What the docs list as limits, each with its remedy. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import superagent from 'superagent';
import { composite, forAll, TimeoutError } from 'forall-decorators';
import { hanging, hub, rejecting, returning, running, sleep, throwing } from './support/helpers';
import { unhandledDuring } from './support/unhandled';

const boom = new Error('boom');

test("under 'stop', a call that hangs holds back another's error", async () => {
  jest.useFakeTimers();
  const errors = [{}, { timeout: 100 }, { errors: 'fail-fast' }].map((options) => {
    const caught = jest.fn();
    hub([hanging(), rejecting(1, boom)], options)
      .run()
      .catch(caught);
    return caught.mock.calls;
  });
  await jest.advanceTimersByTimeAsync(1e6);
  jest.useRealTimers();
  expect(errors).toMatchObject([[], [[{ errors: [expect.any(TimeoutError), boom] }]], [[boom]]]);
});

test('a lazy thenable runs when it is returned, unless `invoke` keeps it back', async () => {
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

test('an async handler that rejects is an unhandled rejection', async () => {
  const owner = hub([throwing('first')], { errors: () => Promise.reject(boom) });
  expect(await unhandledDuring(() => (owner.run(), sleep(1)))).toEqual([boom]);
});

test('a handler that logs through the failing owner recurses', () => {
  const broken = throwing(boom);
  const logger = hub([broken], {
    errors() {
      if (broken.run.mock.calls.length < 100) this.run('a sink failed');
    },
  });
  logger.run('hello');
  expect(broken.run).toHaveBeenCalledTimes(100);
});

test('methods: Class sees no abstract method and no arrow-function field', () => {
  abstract class Shape {
    abstract area(): number;
    name = () => 'shape';
    sides() {}
  }
  const added = (methods) => {
    @composite('parts', { methods })
    class Shapes {}
    return ['area', 'name', 'sides'].filter((name) => name in Shapes.prototype);
  };
  expect(added(Shape)).toEqual(['sides']);
  expect(added(['area', 'name'])).toEqual(['area', 'name']);
});

test("a stub's default parameter values never apply, and `args` can give them", () => {
  class Scene {
    backends = [running((size) => size), returning(0)];
    @forAll('backends', { result: 'primary' }) run(size = 12) {}
    @forAll('backends', { result: 'primary', to: 'run', args: ([size = 12]) => [size] }) sized(size?) {}
  }
  expect([new Scene().run(), new Scene().sized()]).toEqual([undefined, 12]);
});

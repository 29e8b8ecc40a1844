/** Real chainable APIs behind a stand-in. package/chains.spec.ts has those that Jest cannot load. */
import { EventEmitter } from 'node:events';
import { text } from 'node:stream/consumers';
import { composite } from 'forall-decorators';
import superagent from 'superagent';
import { serve, stopServers } from '../support/servers';

afterEach(stopServers);

function standIn(targets, options) {
  @composite('targets', { result: 'primary', ...options })
  class Tee {
    targets = targets;
  }
  return new Tee();
}

describe('emitters', () => {
  const emitters = () => [new EventEmitter(), new EventEmitter()];

  test('a chain puts each listener on both', () => {
    const tee = standIn(emitters(), { methods: EventEmitter });
    tee.on('open', Boolean).once('close', Boolean).setMaxListeners(3);
    expect(tee.targets.map((emitter) => [emitter.eventNames(), emitter.getMaxListeners()])).toEqual(
      Array(2).fill([['open', 'close'], 3]),
    );
  });

  test('a listener runs once for each, with that emitter as `this`', () => {
    const [tee, listener] = [standIn(emitters(), { methods: EventEmitter }), jest.fn()];
    expect(tee.on('open', listener).emit('open')).toBe(true);
    expect(listener.mock.contexts.map((emitter) => tee.targets.indexOf(emitter))).toEqual([0, 1]);
  });
});

test("superagent's requests are thenable, so they chain under async: 'never'", async () => {
  const server = await serve(async (response, request) =>
    response.end(`${request.headers.key} ${await text(request)}`),
  );
  const requests = [superagent.post(server.url), superagent.post(server.url)];
  standIn(requests, { methods: ['set', 'send'], async: 'never' })
    .set('key', 'once')
    .send('a=1');
  expect((await Promise.all(requests)).map((response) => response.text)).toEqual(['once a=1', 'once a=1']);
});

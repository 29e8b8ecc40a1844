/** A function for `cancel` obeys the caller's signal, and `cancel` does not cut a quorum's writes short. */
import { multicast } from 'forall-decorators';
import { hanging, hub, returning, running, sleep, usageError } from '../support/helpers';
import { allClosed, hangs } from '../support/network';
import { serve, stopServers, until } from '../support/servers';

afterEach(stopServers);

const cancel = ([path], signal) => [path, { signal }];

describe("the caller's signal", () => {
  test.each([
    ['an argument', (signal) => signal],
    ['the signal of a plain one', (signal) => ({ signal })],
    ['its abortSignal', (abortSignal) => ({ abortSignal })],
  ])('stops the requests if it is %s', async (_, given) => {
    const servers = [await serve(hangs), await serve(hangs)];
    const clients = servers.map(({ url }) => running((path, init) => fetch(url + path, init)));
    for (const [index, many] of [hub(clients, { cancel }), multicast(clients, { cancel })].entries()) {
      const caller = new AbortController();
      const ended = many.run('/', given(caller.signal));
      await until(() => servers.every(({ requests }) => requests > index));
      caller.abort('left');
      await expect(ended).rejects.toBe('left');
      await allClosed(servers);
    }
  });

  test('is refused beside a different one, until one is made of both or is the deadline', async () => {
    const [left, open] = [AbortSignal.abort('left'), new AbortController().signal];
    const owner = hub([hanging()], { cancel, async: true });
    await expect(owner.run('/', left, { signal: open })).rejects.toEqual(
      usageError(/two different signals.*AbortSignal\.any.*"signal"/),
    );
    await expect(owner.run('/', left, { signal: left })).rejects.toBe('left');
    await expect(owner.run('/', AbortSignal.any([left, open]))).rejects.toBe('left');
    await expect(
      hub([hanging()], { cancel, async: true, signal: (args) => args[2] }).run('/', left, open),
    ).rejects.toBe('left');
  });

  test('stays a deadline if the option signal returns it, and is not looked for in an instance', () => {
    const [errors, left] = [jest.fn(), AbortSignal.abort('late')];
    expect(
      hub([hanging()], { cancel, result: 'all', errors, signal: ([, signal]) => signal }).run('/', left),
    ).toEqual([]);
    expect(errors).toHaveBeenCalledTimes(1);
    expect(
      hub([returning(1)], { cancel, result: 'all' }).run(
        '/',
        new (class {
          signal = left;
        })(),
      ),
    ).toEqual([1]);
  });
});

describe('cancel beside a quorum, on a member that returns nothing', () => {
  /** Whether each replica's write ended, or was stopped. */
  async function write(options, defaults?) {
    const ends = [];
    const replicas = [1, 20].map((ms) =>
      running((signal) => sleep(ms).then(() => ends.push(signal?.aborted ? 'stopped' : 'written'))),
    );
    await hub(replicas, { async: true, quorum: 1, ...options }, defaults).run();
    await until(() => ends.length === replicas.filter(({ run }) => run.mock.calls.length > 0).length);
    return ends;
  }
  const place = { arg: 0 };

  test.each([{}, { hedge: 0 }, { concurrency: 2 }, { result: 'none' }])(
    'is refused beside %p',
    async (options) => {
      await expect(write({ cancel: place, ...options })).rejects.toEqual(
        usageError(/^Hub\.run: .*cut their writes short.*"signal".*'primary'/),
      );
    },
  );

  test('is right once the advice is followed, and idle as a default', async () => {
    expect(await write({ signal: ([signal]) => signal })).toEqual(['written', 'written']);
    expect(await write({ cancel: place, result: 'primary' })).toEqual(['written', 'stopped']);
    expect(await write({}, { cancel: place })).toEqual(['written', 'written']);
  });

  test.each([{ concurrency: 1 }, { hedge: 60_000 }])(
    'is accepted beside %p, also as a default',
    async (options) => {
      expect([await write({ cancel: place, ...options }), await write({ cancel: place }, options)]).toEqual([
        ['written'],
        ['written'],
      ]);
    },
  );
});

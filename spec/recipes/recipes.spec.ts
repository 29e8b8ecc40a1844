/** What each recipe promises. bad-day.spec.ts has the failures that all those with `fetch` must survive. */
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, runExample, servedRecipe as recipe } from '../support/examples';
import {
  allArrived,
  allClosed,
  answers,
  fails,
  hangs,
  pass,
  redirectsToLogin,
  requests,
  says,
  stallsAfter,
  stopClock,
} from '../support/network';
import { coloursOf } from '../support/pictures';
import { refusing, stopServers, until } from '../support/servers';

beforeEach(stopClock);
afterEach(() => (stopServers(), jest.restoreAllMocks()));

describe('one renderer over several back ends', () => {
  const example = () => runExample(codeOf('One renderer over several back ends'));

  test('has both squares of the chain in each picture, in the colour that was set', async () => {
    const { scene } = await example();
    const colours = [];
    for (const file of scene.encode()) {
      const colourAt = await coloursOf(file, 100, 100);
      colours.push([20, 45, 70].map((at) => colourAt(at, at)));
    }
    expect([scene.color, colours]).toEqual(['tomato', Array(2).fill(['ff6347ff', '00000000', 'ff6347ff'])]);
  });

  test('keeps a colour from becoming markup', async () => {
    const { scene } = await example();
    scene.color = '"/><text>';
    expect(String(scene.square(0, 0, 1).encode()[1])).toContain('fill="&#34;/>&#60;text>"');
  });
});

describe('the first server', () => {
  async function race(signal?) {
    let finish;
    const streams = async (response) => {
      await until(() => servers.every((server) => server.requests === 1));
      response.write('first half, ');
      finish = () => response.end('second half');
    };
    const { owner, servers } = await recipe('The first server to answer', [stallsAfter(503), hangs, streams]);
    const response = await owner.get('/file', signal);
    await allClosed(servers.slice(0, 2));
    return { response, servers, finish };
  }

  test("the winner's body is read after the others' requests were closed, and after the time limit", async () => {
    const { response, servers, finish } = await race();
    await pass(2000, servers);
    finish();
    expect(await response.text()).toBe('first half, second half');
  });

  test("the caller's signal stops a winner that stalls in mid-body", async () => {
    const { response, servers } = await race(AbortSignal.timeout(60_000));
    const reading = response.text().catch(({ name }) => name);
    await jest.advanceTimersByTimeAsync(60_000);
    expect(await reading).toMatch(/TimeoutError|AbortError/);
    await allClosed(servers);
  });
});

describe('failover', () => {
  test('leaves no request open after 20 calls past a server that hangs', async () => {
    const { owner, servers } = await recipe('Failover', [hangs, says('spare')]);
    const calls = Promise.all(Array.from({ length: 20 }, () => owner.get('/')));
    await pass(2000, servers);
    expect(await calls).toEqual(Array(20).fill('spare'));
    await allClosed(servers);
    expect(requests(servers)).toEqual([20, 20]);
  });

  test('leaves the second server alone while the first works', async () => {
    const { owner, servers } = await recipe('Failover', [says('main'), says('spare')]);
    expect([await owner.get('/'), requests(servers)]).toEqual(['main', [1, 0]]);
  });

  test('says why each server failed', async () => {
    const { owner } = await recipe('Failover', [fails, fails]);
    await expect(owner.get('/')).rejects.toThrow(
      /2 targets failed: target 0 .*HTTP 503; target 1 .*HTTP 503/,
    );
  });
});

describe.each(['Failover', 'A hedged request'])('%s', (title) => {
  test.each([400, 404])('gives the caller a %p, and asks nobody else, then or next time', async (status) => {
    const { owner, servers } = await recipe(title, [answers(status), says('spare')]);
    for (let i = 0; i < 2; i++) await expect(owner.get('/')).rejects.toMatchObject({ status });
    expect(requests(servers)).toEqual([2, 0]);
  });

  test.each([408, 429, 503])('goes on after a %p, and asks that server last next time', async (status) => {
    const { owner, servers } = await recipe(title, [answers(status), says('spare')]);
    expect([await owner.get('/'), await owner.get('/'), requests(servers)]).toEqual([
      'spare',
      'spare',
      [1, 2],
    ]);
  });
});

describe('failover over a bad week', () => {
  test('waits for a server that hangs only once in 30 seconds', async () => {
    const { owner, servers } = await recipe('Failover', [hangs, says('spare')]);
    for (const round of [1, 2]) {
      const slow = owner.get('/');
      await pass(2000, servers);
      expect(await slow).toBe('spare');
      jest.advanceTimersByTime(29_000);
      expect([await owner.get('/'), requests(servers)]).toEqual(['spare', [round, 2 * round]]);
      jest.advanceTimersByTime(1000);
    }
  });

  test('still asks all if all have failed lately, and names each by its own position', async () => {
    let second = says('spare');
    const { owner, servers } = await recipe('Failover', [fails, (response) => second(response)]);
    await owner.get('/');
    second = answers(429);
    await expect(owner.get('/')).rejects.toThrow(/target 1 .*HTTP 429; target 0 .*HTTP 503/);
    second = says('back');
    expect([await owner.get('/'), servers[1].requests]).toEqual(['back', 3]);
  });
});

describe('an alert', () => {
  test("gives each channel's outcome after the slowest one's own time-out, and closes its request", async () => {
    const { owner, servers } = await recipe('An alert to every channel', [says(), hangs, hangs]);
    const sent = owner.send('Disk full');
    await fetch.mock.results[0].value;
    await pass(20_000, servers);
    expect((await sent).map(({ key, status, reason }) => [key, reason?.message ?? status])).toEqual([
      ['chat', 'fulfilled'],
      ['pager', expect.stringMatching(/after 2000 ms/)],
      ['mail', expect.stringMatching(/after 20000 ms/)],
    ]);
    await allClosed(servers);
  });

  test('fails with every failure if none delivered', async () => {
    const { owner } = await recipe('An alert to every channel', [400, 429, 503].map(answers));
    await expect(owner.send('Disk full')).rejects.toThrow(/"chat".*400; .*"pager".*429; .*"mail".*503/);
  });

  describe('that is sent again', () => {
    const summary = (outcomes) => outcomes.map(({ key, status }) => `${key} ${status}`);

    test('goes only to the channels that failed, and gives their outcomes even if all fail again', async () => {
      const bodies = [];
      const recovers = async (response, request) =>
        response.writeHead(bodies.push(await text(request)) === 1 ? 503 : 200).end();
      const { owner, servers } = await recipe('An alert to every channel', [says(), recovers, fails]);
      const second = await owner.resend('Disk full', await owner.send('Disk full'));
      expect([summary(second), bodies]).toEqual([
        ['pager fulfilled', 'mail rejected'],
        ['Disk full', 'Disk full'],
      ]);
      expect(summary(await owner.resend('Disk full', second))).toEqual(['mail rejected']);
      expect(requests(servers)).toEqual([1, 2, 3]);
    });

    test('goes to nobody if none failed', async () => {
      const { owner, servers } = await recipe('An alert to every channel', [says(), says(), says()]);
      expect([await owner.resend('Hi', await owner.send('Hi')), requests(servers)]).toEqual([[], [1, 1, 1]]);
    });

    test.each([
      ['times out', (_, servers) => pass(2000, servers), /timed out after 2000 ms/],
      ['is cancelled by the caller', (controller) => controller.abort('gave up'), /^gave up$/],
    ])('%s if the channel hangs, and closes its request', async (_, end, said) => {
      const { owner, servers } = await recipe('An alert to every channel', [hangs, says(), says()]);
      const controller = new AbortController();
      const outcomes = owner.resend('Hi', [{ key: 'chat', status: 'rejected' }], controller.signal);
      const told = outcomes.then(([{ reason }]) => reason.message, String);
      await allArrived(servers);
      await end(controller, servers);
      expect(await told).toMatch(said);
      await allClosed(servers);
    });
  });
});

describe('a hedged request', () => {
  test('goes on to the next servers, and closes the requests that lost', async () => {
    const { owner, servers } = await recipe('A hedged request', [hangs, fails, says('third')]);
    const answer = owner.get('/');
    await pass(200, servers);
    expect(await answer).toBe('third');
    await allClosed(servers);
    expect(requests(servers)).toEqual([1, 1, 1]);
  });

  test('asks the second server at once if the first refuses', async () => {
    const { owner } = await recipe('A hedged request', [...(await refusing(1)), says('second'), hangs]);
    expect(await owner.get('/')).toBe('second');
  });

  test('sends no further request after an answer', async () => {
    const { owner, servers } = await recipe('A hedged request', [says('first'), hangs, hangs]);
    expect([await owner.get('/'), requests(servers)]).toEqual(['first', [1, 0, 0]]);
    await pass(400, servers);
    expect(fetch).toHaveBeenCalledTimes(1);
  });
});

describe('a majority write', () => {
  const write = async (third, deadline?) => {
    const error = jest.fn();
    const parts = await recipe('A majority write', [says(), says(), third], { console: { error } });
    await parts.owner.put('release', '2.4', deadline);
    return { ...parts, error };
  };

  test('lets a slow replica finish, and drain waits for it', async () => {
    let [stored, finish] = [];
    const { owner, error } = await write(async (response, request) => {
      stored = `${request.url} ${await text(request)}`;
      finish = () => response.end();
    });
    const drained = jest.fn();
    const draining = owner.drain().then(drained);
    await until(() => finish);
    await sleep(20);
    expect(drained).not.toHaveBeenCalled();
    finish();
    await draining;
    expect([stored, error.mock.calls, owner.writes.size]).toEqual(['/release 2.4', [], 0]);
  });

  test.each([undefined, new AbortController().signal])(
    'reports a replica that hangs before drain returns, and closes its request (%#)',
    async (deadline) => {
      const { owner, servers, error } = await write(hangs, deadline);
      expect(error).not.toHaveBeenCalled();
      const reported = owner.drain().then(() => [...error.mock.calls]);
      await pass(2000, servers);
      expect(await reported).toEqual([[2, expect.stringMatching(/timeout/)]]);
      await allClosed(servers);
    },
  );

  test('takes a good status for a vote, and closes a body that stalls', async () => {
    const { owner, servers } = await recipe('A majority write', Array(3).fill(stallsAfter(200)));
    await expect(owner.put('release', '2.4')).resolves.toBeUndefined();
    await allArrived(servers);
    await allClosed(servers);
  });
});

describe('a write with shadow copies', () => {
  async function stores(...behaviours) {
    const error = jest.fn();
    return { ...(await recipe('A write with shadow copies', behaviours, { console: { error } })), error };
  }

  test('goes to the primary, and then to each shadow', async () => {
    const stored = [];
    const keeps = (name) => async (response, request) => {
      stored.push(`${name} ${request.url} ${await text(request)}`);
      response.end();
    };
    const { owner } = await stores(keeps('primary'), keeps('shadow'), keeps('shadow'));
    await owner.put('release', '2.4');
    await until(() => stored.length === 3);
    expect(stored).toEqual(['primary /release 2.4', 'shadow /release 2.4', 'shadow /release 2.4']);
  });

  test('fails if the primary does, and then copies nothing', async () => {
    const { owner } = await stores(fails, says(), says());
    await expect(owner.put('release', '2.4')).rejects.toThrow('HTTP 503');
    expect(fetch).toHaveBeenCalledTimes(1);
  });

  test('does not wait for a shadow that hangs, reports it and one that fails, and closes both', async () => {
    const { owner, servers, error } = await stores(says(), hangs, stallsAfter(503));
    const controller = new AbortController();
    await owner.put('release', '2.4', controller.signal);
    controller.abort();
    await until(() => error.mock.calls.length === 1);
    await pass(2000, servers);
    await allClosed(servers);
    expect(error.mock.calls).toEqual([
      ['archive', 'HTTP 503'],
      ['next', expect.stringMatching(/timeout/)],
    ]);
  });

  test('reports a shadow that refuses, and one that redirects', async () => {
    const { owner, error } = await stores(says(), ...(await refusing(1)), redirectsToLogin);
    await owner.put('release', '2.4');
    await until(() => error.mock.calls.length === 2);
    const why = error.mock.calls.map((line) => line.join(' '));
    expect(why.sort()).toEqual(['archive HTTP 302', 'next ECONNREFUSED']);
  });
});

describe('the health check', () => {
  test('says how each back end fared, and closes the request that hangs', async () => {
    const { owner, servers } = await recipe('A health check', [says(), hangs]);
    const report = owner.ping();
    await fetch.mock.results[0].value;
    await pass(1000, servers);
    expect(JSON.parse(JSON.stringify(await report))).toEqual([
      { key: 'search', status: 'fulfilled' },
      { key: 'billing', status: 'rejected', reason: expect.stringMatching(/timed out after 1000 ms/) },
    ]);
    await allClosed(servers);
  });

  test('finds a back end up that has no HEAD, or stalls after a good status', async () => {
    const onlyGet = (response, { method }) => response.writeHead(method === 'GET' ? 200 : 405).end();
    const { owner, servers } = await recipe('A health check', [onlyGet, stallsAfter(200)]);
    expect((await owner.ping()).map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled']);
    await allClosed(servers);
  });
});

test('latency is logged for each target, even one that fails', async () => {
  const info = jest.fn();
  const { owner } = await recipe("Logging each target's latency", [], { console: { info } });
  owner.indexes.set('titles', { find: async (text) => [text] });
  expect(await owner.find('a')).toEqual([['a']]);
  owner.indexes.set('tags', { find: () => Promise.reject(new Error('Down')) });
  await expect(owner.find('a')).rejects.toThrow('Down');
  expect(info.mock.calls.map(([line]) => line.replace(/\d+/, 'n'))).toEqual(
    ['titles', 'titles', 'tags'].map((name) => `${name} took n ms`),
  );
});

test('your own logic runs once, however many targets there are', async () => {
  const { owner } = await recipe('Your own logic around a fan-out');
  const [debug, message] = [jest.fn(), jest.fn(() => 'ready')];
  owner.sinks = [{ debug }, { debug }];
  owner.debug(message);
  expect([message.mock.calls.length, debug.mock.calls]).toEqual([1, [['ready'], ['ready']]]);
});

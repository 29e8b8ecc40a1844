/** The `fetch` with failover, beside the real one. spec/toolchains/fetch-recipe.spec.js tries it under ky and a proxy. */
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import createClient from 'openapi-fetch';
import { servedRecipe } from '../support/examples';
import { allClosed, answers, fails, hangs, requests, says, stallsAfter, stopClock } from '../support/network';
import { refusing, stopServers, until } from '../support/servers';

beforeEach(stopClock);
afterEach(() => (stopServers(), jest.restoreAllMocks()));

const log = jest.fn();
beforeEach(() => log.mockClear());
const recipe = (title, behaviours) => servedRecipe(title, behaviours, { console: { error: log } });

const TITLE = 'A `fetch` with failover';
const hashOf = (body) => `sha256-${createHash('sha256').update(body).digest('base64')}`;
const bytes = () => Uint8Array.of(0, 255, 128, 10);

function form() {
  const data = new FormData();
  data.append('name', 'value');
  data.append('file', new Blob([bytes()], { type: 'image/png' }), 'a.png');
  return data;
}

const bodies = {
  none: () => null,
  'empty text': () => '',
  text: () => 'žluť',
  URLSearchParams: () => new URLSearchParams('a=1&b=2'),
  FormData: form,
  Blob: () => new Blob([bytes()], { type: 'image/png' }),
  ArrayBuffer: () => bytes().buffer,
  'typed array': bytes,
  Buffer: () => Buffer.from(bytes()),
};
const streams = {
  'web stream': () => new Blob(['first, ', 'second']).stream(),
  'Node stream': () => Readable.from([Buffer.from('first, '), Buffer.from('second')]),
};

const ways = Object.entries({
  'in init': (url, init) => [url, init],
  'in init, with a URL': (url, init) => [new URL(url), init],
  'in a Request': (url, init) => [new Request(url, init)],
  'in a Request that is the init': (url, init) => [url, new Request(url, init)],
  'in init, over a Request': (url, init) => [
    new Request(url, { cache: 'reload', headers: { old: '1' } }),
    init,
  ],
});

/** Notes each request. It answers `/307` with that redirect, and any other path with a body. */
const recording = (seen) => async (response, request) => {
  const { method, url, headers } = request;
  const body = (await buffer(request)).toString('latin1');
  // Each multipart body has a boundary of its own.
  const boundary = /boundary=(.+)/.exec(headers['content-type'])?.[1];
  const all = JSON.stringify({ method, url, headers, body, length: body.length });
  seen.push(JSON.parse(boundary ? all.replaceAll(boundary, 'boundary') : all));
  const status = Number(url.slice(1)) || 200;
  response.writeHead(status, { Location: '/moved', Date: 'fixed' }).end('answer');
};

/** What the server and the caller see of one call through `fetch`, and of the same call through the recipe. */
async function compare(makeArgs, path = '/orders?n=1') {
  const seen = [];
  const { owner, servers } = await recipe(TITLE, [recording(seen)]);
  const trace = async (fetcher) => {
    const result = await fetcher(...makeArgs(servers[0].url + path)).then(
      async (response) => {
        const { status, url, redirected, headers } = response;
        return { status, url, redirected, headers: [...headers], body: await response.text() };
      },
      (error) => ({ error: String(error), cause: String(error.cause) }),
    );
    return { result, requests: seen.splice(0) };
  };
  return { plain: await trace(fetch), ours: await trace(owner.fetch.bind(owner)) };
}

describe.each(ways)('it does as fetch does, %s', (_, toArgs) => {
  const options = {
    method: ['HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'],
    headers: [
      { Authorization: 'Bearer made-up' },
      [
        ['a', '1'],
        ['a', '2'],
      ],
    ],
    cache: ['no-store', 'no-cache', 'reload', 'force-cache'],
    credentials: ['include', 'omit'],
    keepalive: [true],
    mode: ['no-cors', 'same-origin'],
    referrer: ['http://site.example/page', ''],
    referrerPolicy: ['unsafe-url', 'no-referrer'],
    integrity: [hashOf('answer')],
  };

  test.each(Object.entries(options).flatMap(([name, values]) => values.map((value) => [name, value])))(
    'with %s: %j',
    async (name, value) => {
      const init = { referrer: 'http://site.example/from', [name]: value };
      const { plain, ours } = await compare((url) => toArgs(url, init));
      expect(ours).toEqual(plain);
      expect(plain.result.status).toBe(200);
      // Node acts on neither `credentials` nor `keepalive`, so the server cannot tell whether they came through.
      const [direct, passedOn] = fetch.mock.calls.map((args) => new Request(...args)[name]);
      if (name !== 'headers') expect(passedOn).toBe(direct);
    },
  );

  test('with a wrong integrity', async () => {
    const { plain, ours } = await compare((url) => toArgs(url, { integrity: hashOf('other') }));
    expect(ours).toEqual(plain);
    expect(ours.result.cause).toMatch('integrity mismatch');
  });

  test.each(Object.entries({ ...bodies, ...streams }))('with the body: %s', async (_, body) => {
    const { plain, ours } = await compare((url) =>
      toArgs(url, { method: 'POST', body: body(), duplex: 'half' }),
    );
    // A body that is a stream is sent with its length, and not in chunks.
    const [{ headers, length }] = plain.requests;
    if (headers['transfer-encoding']) headers['content-length'] = String(length);
    delete headers['transfer-encoding'];
    expect(ours).toEqual(plain);
  });

  describe.each(['follow', 'manual', 'error'])('with redirect: %p', (redirect) => {
    test.each([302, 303, 307, 308])('after a %p to a GET', async (status) => {
      const { plain, ours } = await compare((url) => toArgs(url, { redirect }), `/${status}`);
      expect(ours).toEqual(plain);
      expect(ours.result.status).toBe({ follow: 200, manual: status }[redirect]);
    });
  });

  test("and obeys the caller's signal while the answer is read", async () => {
    const [{ owner, servers }, controller] = [await recipe(TITLE, [stallsAfter(200)]), new AbortController()];
    const args = toArgs(servers[0].url, { signal: controller.signal });
    const reading = (await owner.fetch(...args)).text();
    controller.abort();
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
    await allClosed(servers);
    // A Request follows its signal only while it is held, so it is used once more here.
    expect(args.at(-1).signal.aborted).toBe(true);
  });
});

describe.each(ways.slice(0, 3))('a POST %s', (_, toArgs) => {
  describe.each(['follow', 'manual', 'error'])('with redirect: %p', (redirect) => {
    test.each([302, 303, 307, 308])('does as fetch does after a %p', async (status) => {
      const init = { method: 'POST', body: 'text', redirect };
      const { plain, ours } = await compare((url) => toArgs(url, init), `/${status}`);
      expect(ours).toEqual(plain);
      expect(ours.requests).toHaveLength(redirect === 'follow' ? 2 : 1);
    });
  });

  test.each(Object.entries({ ...bodies, ...streams }))(
    'reaches the second server whole, after a 503 and then a 308: %s',
    async (_, body) => {
      const [first, second] = [[], []];
      const unavailable = (response, request) =>
        recording(first)(response, Object.assign(request, { url: '/503' }));
      const { owner } = await recipe(TITLE, [unavailable, recording(second)]);
      const init = () => ({ method: 'POST', body: body(), duplex: 'half' });
      const response = await owner.fetch(...toArgs('http://api.example/308', init()));
      const { byteLength } = await new Request('http://api.example', init()).arrayBuffer();
      expect([response.status, second.map((seen) => seen.body)]).toEqual([
        200,
        [first[0].body, first[0].body],
      ]);
      expect(second[1].headers['content-length']).toBe(String(byteLength));
    },
  );
});

test.each([
  ['follow', 200],
  ['manual', 308],
  ['error', 'TypeError'],
])('a redirect under %p is no reason to ask another server', async (redirect, outcome) => {
  const { owner, servers } = await recipe(TITLE, [recording([]), says()]);
  const call = owner.fetch('http://api.example/308', { redirect });
  expect(
    await call.then(
      ({ status }) => status,
      ({ name }) => name,
    ),
  ).toBe(outcome);
  expect(servers[1].requests).toBe(0);
});

describe('if every server fails, the earlier failures are logged', () => {
  const logged = () => log.mock.calls;

  test.each([408, 429, 503])("and the client gets the last one's %p whole", async (status) => {
    const busy = (response) => response.writeHead(status, { 'Retry-After': '7' }).end('busy');
    const { owner } = await recipe(TITLE, [...(await refusing(1)), fails, busy]);
    const response = await owner.fetch('http://api.example');
    expect([response.status, response.headers.get('Retry-After'), await response.text()]).toEqual([
      status,
      '7',
      'busy',
    ]);
    expect(logged()).toEqual([
      [0, 'ECONNREFUSED'],
      [1, 'HTTP 503'],
    ]);
  });

  test("and the client gets fetch's own error for the last one", async () => {
    const { owner } = await recipe(TITLE, [fails, (response) => response.destroy()]);
    const error = await owner.fetch('http://api.example').catch((error) => error);
    await expect(fetch.mock.results[1].value).rejects.toBe(error);
    expect(logged()).toEqual([[0, 'HTTP 503']]);
  });

  test("and the caller's signal still stops the last one's body", async () => {
    const [{ owner, servers }, controller] = [
      await recipe(TITLE, [fails, stallsAfter(503)]),
      new AbortController(),
    ];
    const reading = (await owner.fetch('http://api.example', { signal: controller.signal })).text();
    controller.abort();
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
    await allClosed(servers);
  });
});

test("signal: null turns a Request's signal off, as it does for fetch", async () => {
  const { plain, ours } = await compare((url) => [
    new Request(url, { signal: AbortSignal.abort() }),
    { signal: null },
  ]);
  expect([ours, ours.result.status]).toEqual([plain, 200]);
});

test('a caller who gives up while the body is being read is told at once, and nothing is sent', async () => {
  const [{ owner }, controller, cancel] = [await recipe(TITLE, [says()]), new AbortController(), jest.fn()];
  const init = {
    method: 'POST',
    body: new ReadableStream({ cancel }),
    duplex: 'half',
    signal: controller.signal,
  };
  const call = owner.fetch('http://api.example', init);
  controller.abort('gave up');
  await expect(call).rejects.toBe('gave up');
  expect([cancel.mock.calls, fetch.mock.calls]).toEqual([[['gave up']], []]);
});

describe('under openapi-fetch', () => {
  const echoes = async (response, request) => {
    const { method, url, headers } = request;
    response.end(JSON.stringify([method, url, headers['content-length'], headers.key, await text(request)]));
  };

  async function client(...behaviours) {
    const { owner: failover, servers } = await recipe(TITLE, behaviours);
    return {
      api: createClient({ baseUrl: 'http://api.example', fetch: failover.fetch.bind(failover) }),
      failover,
      servers,
    };
  }
  const post = (api, signal?) =>
    api.POST('/orders?n=1', { body: { id: 7 }, headers: { key: 'once', 'Idempotency-Key': '7' }, signal });

  test.each([408, 429, 503])('sends the whole POST to the next server after a %p', async (status) => {
    const { api } = await client(answers(status), echoes);
    expect((await post(api)).data).toEqual(['POST', '/orders?n=1', '8', 'once', '{"id":7}']);
  });

  test('sends it past servers that refuse and hang', async () => {
    const [refuses] = await refusing(1);
    const { api, servers } = await client(refuses, hangs, echoes);
    const answer = post(api);
    await until(() => servers[1].open === 1);
    await jest.advanceTimersByTimeAsync(2000);
    expect((await answer).data.at(-1)).toBe('{"id":7}');
    await allClosed(servers);
  });

  test.each([304, 400])('gives the client a %p, and asks nobody else', async (status) => {
    const { api, servers } = await client(answers(status), echoes);
    expect([(await api.GET('/')).response.status, requests(servers)]).toEqual([status, [1, 0]]);
  });

  test('sends nothing for a caller who has given up', async () => {
    const { api } = await client(echoes, echoes);
    await expect(post(api, AbortSignal.abort('gave up'))).rejects.toBe('gave up');
    expect(fetch).not.toHaveBeenCalled();
  });

  test('also takes a URL with its options', async () => {
    const { failover } = await client(fails, echoes);
    const response = await failover.fetch('http://api.example/a', { method: 'PUT', body: 'b' });
    expect(await response.json()).toEqual(['PUT', '/a', '1', null, 'b']);
  });
});

describe('a POST that a server may have carried out', () => {
  const resets = (response) => response.destroy();
  async function post(first, headers = {}) {
    const { owner, servers } = await recipe(TITLE, [first, (response) => response.end('second')]);
    const sent = owner.fetch('http://api.example/', { method: 'POST', body: 'order', headers });
    const outcome = sent.then(
      ({ status, body }) => (body?.cancel(), status),
      ({ name }) => name,
    );
    await until(() => servers[0].requests === 1);
    if (first === hangs) await jest.advanceTimersByTimeAsync(2000);
    return [await outcome, servers[1].requests];
  }

  test.each([
    ['answers 500', answers(500), 500],
    ['hangs', hangs, 'TimeoutError'],
    ['resets', resets, 'TypeError'],
  ])('goes to no other if that one %s, unless it has an idempotency key', async (_, first, outcome) => {
    expect(await post(first)).toEqual([outcome, 0]);
    expect(await post(first, { 'Idempotency-Key': '7' })).toEqual([200, 1]);
  });

  test('does go on from a server that is not listening', async () => {
    const { owner } = await recipe(TITLE, [...(await refusing(1)), (response) => response.end('second')]);
    expect(await (await owner.fetch('http://api.example/', { method: 'POST' })).text()).toBe('second');
  });
});

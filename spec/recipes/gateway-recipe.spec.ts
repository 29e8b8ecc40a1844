/** The streaming gateway, under openai's own client. Every test ends with no request open. */
import { servedRecipe } from '../support/examples';
import { allClosed, answers, hangs, pass, redirectsToLogin, requests, stopClock } from '../support/network';
import { refusing, stopServers, until } from '../support/servers';

let servers;
beforeEach(stopClock);
afterEach(() => allClosed(servers).finally(() => (stopServers(), jest.restoreAllMocks())));

const event = (data) => `data: ${JSON.stringify(data)}\n\n`;
const token = (content) => event({ choices: [{ delta: { content } }] });
const finish = event({ choices: [{ delta: {}, finish_reason: 'stop' }] });

/** As real providers do, it begins with a chunk that has no text. */
const onlyHeaders = (response) =>
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(token(''));

/** Sends its first token once both providers have been asked, and leaves the rest to the test. */
function provider() {
  const answer = async (response) => {
    onlyHeaders(response);
    await until(() => requests(servers).every(Boolean));
    answer.response = response;
    response.write(token('Hello'));
  };
  return answer;
}

async function chat(behaviours, signal?) {
  const log = { info: jest.fn(), error: jest.fn() };
  const made = await servedRecipe('A streaming gateway', behaviours, { console: log });
  servers = made.servers;
  return { tokens: made.owner.chat('Hi', signal), log };
}

test.each([
  ['sends its headers and then nothing', onlyHeaders],
  ['hangs', hangs],
])('streams from the first to give a token, logs it, and closes one that %s', async (_, loser) => {
  const winner = provider();
  const { tokens, log } = await chat([loser, winner]);
  const read = [(await tokens.next()).value];
  await allClosed(servers.slice(0, 1));
  // The time limit is only for the first token.
  await jest.advanceTimersByTimeAsync(10_000);
  winner.response.end(`${token(', ')}${event({ choices: [] })}${token('world')}${finish}data: [DONE]\n\n`);
  for await (const each of tokens) read.push(each);
  expect([read, log.info.mock.calls, log.error.mock.calls]).toEqual([
    ['Hello', ', ', 'world'],
    [['b won']],
    [],
  ]);
});

test.each([
  ['no delta', { choices: [{ content_filter_results: {}, finish_reason: null }] }],
  ['a delta of null', { choices: [{ delta: null }] }],
  ['no choices', { usage: { total_tokens: 2 } }],
])('passes over a chunk with %s, in mid-answer and after the end', async (_, chunk) => {
  const winner = provider();
  const { tokens } = await chat([winner, hangs]);
  const read = [(await tokens.next()).value];
  winner.response.end(`${event(chunk)}${token('world')}${finish}${event(chunk)}data: [DONE]\n\n`);
  for await (const each of tokens) read.push(each);
  expect(read).toEqual(['Hello', 'world']);
});

test('closes the loser if both give a token at once', async () => {
  const { tokens, log } = await chat([provider(), provider()]);
  await tokens.next();
  await until(() => servers[0].open + servers[1].open === 1);
  expect(log.info.mock.calls).toEqual([[servers[0].open ? 'a won' : 'b won']]);
  await tokens.return();
});

test.each([
  ['drops the connection', (response) => response.destroy(), /terminated/],
  ['sends an error', (response) => response.write(event({ error: { message: 'Overloaded' } })), /Overloaded/],
  ['closes its stream cleanly', (response) => response.end(), /cut off/],
  [
    'says that it is done, but gives no finish_reason',
    (response) => response.end('data: [DONE]\n\n'),
    /cut off/,
  ],
])('throws to the caller if the winner %s after its first token', async (_, fail, message) => {
  const winner = provider();
  const { tokens } = await chat([winner, onlyHeaders]);
  expect((await tokens.next()).value).toBe('Hello');
  fail(winner.response);
  await expect(tokens.next()).rejects.toThrow(message);
});

describe('a caller who stops', () => {
  test('before any token gets the reason', async () => {
    const controller = new AbortController();
    const { tokens, log } = await chat([onlyHeaders, hangs], controller.signal);
    const first = tokens.next();
    await until(() => requests(servers).every(Boolean));
    controller.abort('gave up');
    await expect(first).rejects.toBe('gave up');
    expect(log.error).not.toHaveBeenCalled();
  });

  test('halfway gets the reason, and not an answer that seems complete', async () => {
    const controller = new AbortController();
    const { tokens } = await chat([onlyHeaders, provider()], controller.signal);
    await tokens.next();
    const second = tokens.next();
    controller.abort('gave up');
    await expect(second).rejects.toBe('gave up');
  });

  test.each([1, 2])("by leaving the loop at token %p closes the winner's request", async (count) => {
    const [winner, read] = [provider(), []];
    const { tokens } = await chat([onlyHeaders, winner]);
    for await (const each of tokens) {
      if (read.push(each) === count) break;
      winner.response.write(token('again'));
    }
    expect(read).toEqual(['Hello', 'again'].slice(0, count));
    await allClosed(servers);
  });
});

describe('if no provider gives a token, it logs each failure and says why', () => {
  test.each([
    ['refuse', async () => refusing(2), /Connection error/],
    ['answer 429', async () => [answers(429), answers(429)], /429/],
    ['redirect to a login page', async () => [redirectsToLogin, redirectsToLogin], /has no token/],
  ])('when they %s', async (_, behaviours, message) => {
    const { tokens, log } = await chat(await behaviours());
    await expect(tokens.next()).rejects.toThrow(message);
    expect(log.error.mock.calls.map(([key]) => key).sort()).toEqual(['a', 'b']);
  });

  test('when they stall', async () => {
    const { tokens, log } = await chat([onlyHeaders, hangs]);
    const failure = tokens.next().catch(String);
    await until(() => requests(servers).every(Boolean));
    await pass(10_000, servers);
    expect(await failure).toMatch(/"a".*timed out after 10000 ms.*"b".*timed out after 10000 ms/);
    expect(log.error).toHaveBeenCalledTimes(2);
  });
});

/** The caller's abort has to reach the winner after the call, and that link must not leak. Runtimes differ in both. */
const { execFile } = require('node:child_process');
const { once } = require('node:events');
const { createServer } = require('node:http');
const { promisify } = require('node:util');
const { inChromium } = require('./chromium');
const { copyOf, env, nodes, run, tool } = require('./tools');

/** Routes for the fixture, which count the requests that the client has closed. */
function countingRoutes() {
  const stalled = { closed: 0 };
  const stalls = (response) => {
    response.on('close', () => stalled.closed++);
    response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).write('first half, ');
  };
  let hanging = 0;
  const hangs = (response) => (hanging++, response.on('close', () => hanging--));
  const counts = (response) => response.end(String(hanging));
  return { stalled, routes: { '/hangs': hangs, '/hanging': counts, '/stalls': stalls } };
}

const inProcess = (command, ...flags) =>
  async function (folder, routes) {
    const server = createServer((request, response) => routes[request.url](response)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const args = [...flags, 'main.js', `http://127.0.0.1:${server.address().port}`];
    try {
      return JSON.parse((await promisify(execFile)(tool(command), args, { cwd: folder, env })).stdout);
    } finally {
      server.close().closeAllConnections();
    }
  };

const inBrowser = (folder, routes) =>
  inChromium(run(folder, tool('.bin/esbuild'), 'page.js', '--bundle', '--format=esm'), folder, routes);

describe.each([
  ...nodes.map((node) => [node, inProcess(`${node}/bin/node`, '--expose-gc')]),
  ['Bun', inProcess('.bin/bun', 'run')],
  ['Chromium', inBrowser],
])('%s', (runtime, observe) => {
  const { routes, stalled } = countingRoutes();
  let seen;
  beforeAll(async () => (seen = await observe(copyOf('link'), routes)));

  test("the loser's request is closed when the winner answers", () => {
    expect(seen.loser).toEqual([1, 0]);
  });

  test("the caller's abort stops the winner's stream after a collection, in nested composites too", () => {
    expect([seen.read, seen.nested, stalled.closed]).toEqual(['gave up', 'gave up', 2]);
  });

  // Outside Node, a long-lived signal keeps the listeners that are left on, as it does after a hand-written loop.
  const inNode = runtime.startsWith('node') ? ['longLivedWithListeners', 'joined'] : [];

  test.each(['longLived', 'ownWithListeners', ...inNode])(
    'memory stays flat over 10,000 calls: %s',
    (name) => {
      // A signal holds its last 64 calls, and the engine maybe a few more. A leak would take a kilobyte for each call.
      expect(seen[name].held).toBeLessThan(10 + (name.startsWith('longLived') ? 64 : 0));
      if (runtime !== 'Chromium') expect(seen[name].bytesForCall).toBeLessThan(100);
    },
  );

  test('results are let go under a signal for each call that is combined with a long-lived one', () => {
    expect(seen.joinedToLongLived.held).toBeLessThan(10 + 64);
    // Node 20 and 22 keep a little of each such signal themselves.
    if (runtime === 'Bun') expect(seen.joinedToLongLived.bytesForCall).toBeLessThan(100);
  });
});

test.each([
  ['Bun', '.bin/bun', ['run']],
  ['Deno', '.bin/deno', ['run', '--no-lock', '--node-modules-dir=manual', '--v8-flags=--expose-gc']],
])('in %s, a dropped Response leaves the heap level under a combined signal', (_, command, flags) => {
  expect(JSON.parse(run(copyOf('link'), tool(command), ...flags, 'dropped.js'))).toBeLessThan(100);
});

/** The manual's `fetch` with failover, as it is printed, under real clients and behind a real proxy. */
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { codeOf } = require('../support/examples');
const { nodes, run, runTrial, tool, trialOf } = require('./tools');

let folder;
beforeAll(() => {
  folder = trialOf('fetch-recipe', ['ky', 'ky-2', 'openapi-fetch', 'undici']);
  writeFileSync(join(folder, 'failover.ts'), codeOf('A `fetch` with failover'));
  const flags = '--strict --experimentalDecorators --module nodenext --target es2022'.split(' ');
  run(folder, process.execPath, tool('typescript-6/bin/tsc'), ...flags, 'failover.ts');
});

describe.each(nodes)('in %s', (node) => {
  let seen;
  beforeAll(() => (seen = runTrial(folder, node)));

  describe.each(['ky', 'ky 2'])('%s retries as it does with fetch', (client) => {
    test.each(['resets', 'answers 429 with Retry-After'])('if every server %s', (failure) => {
      expect(seen[client][failure]).toEqual({
        plain: { answer: 'recovered', requests: [2] },
        ours: { answer: 'recovered', requests: [2, 1] },
      });
    });
  });

  describe.each(['ky', 'ky 2', 'openapi-fetch'])('under %s', (client) => {
    test('a POST goes past a 503, and follows a 308', () => {
      expect(seen[client].failover).toEqual({ answer: 'moved', requests: [1, 2] });
    });

    test('a dispatcher sends each request through the proxy', () => {
      expect(seen[client].proxy).toEqual({ answer: 'proxied', tunnels: 2 });
    });

    test("the caller's abort closes the answer after a collection", () => {
      expect(seen[client].abort).toEqual({ openUntilAbort: 1, open: 0 });
    });
  });
});

/** `cancel` with the real types and sockets of fetch, axios, undici, the S3 client and openai. */
const { mkdirSync, readFileSync, symlinkSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { nodes, root, run, runTrial, tool, trialOf } = require('./tools');

function project() {
  const folder = trialOf('clients', ['@aws-sdk', 'axios', 'openai', 'undici']);
  mkdirSync(join(folder, 'node_modules/@types'));
  symlinkSync(join(root, 'node_modules/@types/node'), join(folder, 'node_modules/@types/node'));
  return folder;
}

function compile(folder, ...flags) {
  const usual = '--strict --skipLibCheck --module nodenext --target es2022 --types node races.ts'.split(' ');
  return run(folder, process.execPath, tool('typescript-6/bin/tsc'), ...usual, ...flags);
}

describe.each([
  ['legacy', ['--experimentalDecorators']],
  ['standard', []],
])('under %s decorators', (_, flags) => {
  test('their types take it without a cast', () => {
    expect(compile(project(), ...flags)).toBe('');
  });

  test("property: 'signal' on the S3 client is a compile error", () => {
    const folder = project();
    const file = join(folder, 'races.ts');
    writeFileSync(file, readFileSync(file, 'utf8').replace("property: 'abortSignal'", "property: 'signal'"));
    expect(() => compile(folder, ...flags)).toThrow(
      /takes no signal at the place that the option cancel names/,
    );
  });
});

describe.each(nodes)('in %s', (node) => {
  let seen;
  beforeAll(() => {
    const folder = project();
    compile(folder, '--experimentalDecorators');
    seen = runTrial(folder, node);
  });

  test.each(['fetch', 'axios', 'undici', 'S3', 'openai'])(
    "%s: the loser is closed, and after a collection the caller's abort closes the winner",
    (client) => {
      expect(seen[client]).toMatchObject({
        loserAfterCall: 0,
        winnerAfterCollection: 1,
        winnerAfterAbort: 0,
      });
    },
  );

  test('60 failed calls leave the S3 client no socket open', () => {
    expect(seen.failures).toEqual({ failed: 60, open: 0 });
  });
});

/** Test runners serialise a failed test's error, to pass it between processes or to write it as JSON. */
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { folderWith, root, tool } = require('./tools');

const spec = `
  test('sends', () => {
    const mail = { apiKey: ['sk', 'live'].join('-'), send() { throw new Error(['no', 'route'].join(' ')); } };
    mail.self = mail;
    multicast({ mail }, { errors: 'collect' }).send();
  });`;

const jest29 = tool('jest-29/bin/jest.js');
const jest30 = join(root, 'node_modules/jest/bin/jest.js');
const vitest = [tool('vitest/vitest.mjs'), 'run', '--globals'];

test.each([
  ['Jest 29 in workers', [jest29, '--maxWorkers=2', '--no-cache']],
  ['Jest 29 with --json', [jest29, '--json', '--runInBand']],
  ['Jest 30 in workers', [jest30, '--maxWorkers=2', '--no-cache']],
  ['Jest 30 with --json', [jest30, '--json', '--runInBand']],
  ['Vitest', vitest],
])('%s reports the failure of a target that refers to itself, and not the target', (name, args) => {
  const isVitest = name === 'Vitest';
  const load = isVitest
    ? `import { multicast } from 'forall-decorators';`
    : `const { multicast } = require('forall-decorators');`;
  const folder = folderWith({
    'package.json': JSON.stringify({ type: isVitest ? 'module' : 'commonjs', jest: { transform: {} } }),
    'a.test.js': load + spec,
    'b.test.js': load + spec,
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stdout + stderr).toContain('no route');
  expect(stdout + stderr).not.toMatch(/circular structure|sk-live/);
});

const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { printing } = require('./fresh-project');
const { root, run, tool } = require('./tools');

const { version } = require('../../package.json');

const bin = (name) => join(root, 'node_modules/.bin', name);

test('publint finds nothing in the tarball', () => {
  expect(run(root, bin('publint'), 'run', process.env.TARBALL, '--strict', '--level=warning')).toContain(
    'All good',
  );
});

test('arethetypeswrong finds nothing in the tarball', () => {
  expect(run(root, bin('attw'), process.env.TARBALL)).toContain('No problems found');
});

test('the last commit installs from a git URL, with one dependency and the changelog, and runs the README example', () => {
  const folder = mkdtempSync(join(tmpdir(), 'from-git-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', `git+${pathToFileURL(root)}`);

  const use = 'console.log(...multicast([{ id: () => 1 }, { id: () => 2 }]).id())';
  const node = (...args) => run(folder, process.execPath, ...args);
  expect(node('-e', `const { multicast } = require('forall-decorators'); ${use}`)).toBe('1 2\n');
  expect(node('--input-type=module', '-e', `import { multicast } from 'forall-decorators'; ${use}`)).toBe(
    '1 2\n',
  );
  writeFileSync(join(folder, 'scene.mts'), printing);
  node(
    tool('typescript-6/bin/tsc'),
    ...'--strict --experimentalDecorators --module nodenext scene.mts'.split(' '),
  );
  expect(JSON.parse(node('scene.mjs'))).toEqual([14, 18]);
  expect(readFileSync(join(folder, 'node_modules/forall-decorators/CHANGELOG.md'), 'utf8')).toContain(
    `## ${version}`,
  );
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages)).toEqual([
    '',
    'node_modules/forall-decorators',
    'node_modules/reflect-metadata',
  ]);
  rmSync(folder, { recursive: true });
});

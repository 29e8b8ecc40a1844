const { spawnSync } = require('node:child_process');
const { mkdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { nestExamples, pageExamples } = require('../support/examples');
const { blocks, read } = require('../support/markdown');
const { folderWith, root, run, tool } = require('./tools');

const [fromTheDocs] = blocks(read('docs/eslint.md'), 'js');
const [forOxlint] = blocks(read('docs/eslint.md'), 'json');

const requiring = (path) => `
  const forall = require('forall-decorators/eslint')${path};
  module.exports = [require('typescript-eslint').configs.base, { files: ['*.ts'], ...forall.configs.recommended }];`;

const source = `
  import { forAll, multimethod } from 'forall-decorators';

  export class Host {
    @multimethod('plugins', { to: 'close' }) declare onApplicationShutdown: () => void;
    @forAll('plugins') async init(config: object) { console.log(config); }
  }`;

/** A project with the tarball, this ESLint and typescript-eslint. */
function projectWith(eslint, files) {
  const folder = folderWith(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(tool(eslint), join(folder, 'node_modules/eslint'));
  symlinkSync(join(root, 'node_modules/typescript-eslint'), join(folder, 'node_modules/typescript-eslint'));
  return folder;
}

/** The rule and the line of each report about host.ts. */
function reportsInEslint(eslint, files) {
  const cwd = projectWith(eslint, files);
  const args = [tool(`${eslint}/bin/eslint.js`), '--format=json', 'host.ts'];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect([stderr, status]).toEqual(['', 1]);
  return JSON.parse(stdout)[0].messages.map(({ ruleId, line }) => [ruleId, line]);
}

describe.each(['eslint-9', 'eslint-10'])('%s', (eslint) => {
  test.each([
    ['import, as the docs show', 'eslint.config.mjs', fromTheDocs],
    ['require', 'eslint.config.cjs', requiring('')],
    ['require and .default', 'eslint.config.cjs', requiring('.default')],
  ])('reports both mistakes with %s', (_, name, config) => {
    expect(reportsInEslint(eslint, { [name]: config, 'host.ts': source })).toEqual([
      ['forall-decorators/no-signal-name', 5],
      ['forall-decorators/no-code-in-stub', 6],
    ]);
  });
});

test('the config in the docs compiles as TypeScript', () => {
  const folder = projectWith('eslint-10', { 'eslint.config.mts': fromTheDocs });
  const flags = '--noEmit --strict --skipLibCheck --module nodenext eslint.config.mts'.split(' ');
  expect(run(folder, process.execPath, tool('typescript-6/bin/tsc'), ...flags)).toBe('');
});

function reportsInOxlint(code) {
  const cwd = folderWith({ '.oxlintrc.json': forOxlint, 'host.ts': code });
  const { stdout } = spawnSync(process.execPath, [tool('oxlint/bin/oxlint'), '--format=json'], {
    cwd,
    encoding: 'utf8',
  });
  return JSON.parse(stdout).diagnostics;
}

test('the rules work in oxlint', () => {
  expect(reportsInOxlint(source).map(({ code }) => code)).toEqual(
    expect.arrayContaining(['forall-decorators(no-signal-name)', 'forall-decorators(no-code-in-stub)']),
  );
});

test('oxlint tells a type from a value of the same name', () => {
  const code = `
    import { multimethod } from 'forall-decorators';
    const closing = { to: 'close' } as const;
    type closing = () => void;
    export class Host { @multimethod('plugins', closing) declare onApplicationShutdown: closing; }`;
  expect(reportsInOxlint(code)).toMatchObject([{ code: 'forall-decorators(no-signal-name)' }]);
});

test("oxlint finds nothing of ours in the docs' examples", () => {
  const reports = [...pageExamples, ...nestExamples].flatMap(([, code]) => reportsInOxlint(code));
  expect(reports.filter(({ code = 'forall' }) => code.startsWith('forall'))).toEqual([]);
});

const { spawnSync } = require('node:child_process');
const { mkdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { nestExamples } = require('../support/examples');
const { blocks, read } = require('../support/markdown');
const { folderWith, root, run, tool } = require('./tools');

const [fromTheDocs] = blocks(read('docs/eslint.md'), 'js');

const requiring = (path) => `
  const forall = require('forall-decorators/eslint')${path};
  module.exports = [require('typescript-eslint').configs.base, { files: ['*.ts'], ...forall.configs.recommended }];`;

const source = `
  import { composite, forAll } from 'forall-decorators';
  @composite('plugins', { properties: ['name'] })
  export class Host {
    name!: string;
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

describe.each(['eslint-9', 'eslint-10'])('%s', (eslint) => {
  test.each([
    ['import, as the docs show', 'eslint.config.mjs', fromTheDocs],
    ['require', 'eslint.config.cjs', requiring('')],
    ['require and .default', 'eslint.config.cjs', requiring('.default')],
  ])('reports both mistakes with %s', (_, name, config) => {
    const cwd = projectWith(eslint, { [name]: config, 'host.ts': source });
    const args = [tool(`${eslint}/bin/eslint.js`), '--format=json', 'host.ts'];
    const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    expect([stderr, status]).toEqual(['', 1]);
    expect(JSON.parse(stdout)[0].messages.map(({ ruleId, line }) => [ruleId, line])).toEqual([
      ['forall-decorators/no-hiding-field', 5],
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
  const rules = {
    'forall-decorators/no-code-in-stub': 'error',
    'forall-decorators/no-hiding-field': 'error',
  };
  const config = JSON.stringify({ jsPlugins: ['forall-decorators/eslint'], rules });
  const cwd = folderWith({ '.oxlintrc.json': config, 'host.ts': code });
  const { stdout } = spawnSync(process.execPath, [tool('oxlint/bin/oxlint'), '--format=json'], {
    cwd,
    encoding: 'utf8',
  });
  return JSON.parse(stdout).diagnostics;
}

test('the rules work in oxlint', () => {
  expect(reportsInOxlint(source).map(({ code }) => code)).toEqual(
    expect.arrayContaining(['forall-decorators(no-hiding-field)', 'forall-decorators(no-code-in-stub)']),
  );
});

test("oxlint reports the Nest page's shutdown hook if args is left out", () => {
  const service = new Map(nestExamples).get('analytics.ts');
  expect(reportsInOxlint(service)).toEqual([]);
  expect(reportsInOxlint(service.replace('args: () => [],', ''))).toMatchObject([
    { code: 'forall-decorators(no-code-in-stub)', message: expect.stringContaining("'SIGTERM'") },
  ]);
});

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
  const cwd = folderWith({ '.oxlintrc.json': forOxlint, 'host.ts': code });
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

describe('the mistakes with properties and shutdown hooks', () => {
  const mistakes = `
    import { composite, forAll, forwarded, multimethod, type Fanned } from 'forall-decorators';
    type Sizes = number | number[];
    @composite('backends', { properties: ['color', 'font'] })
    export class Scene {
      color = 'red';
      constructor(public font: string) {}
      @forAll('backends') get fontSize(): number { return forwarded(); }
      set fontSize(size: number) { forwarded(size); }
      get alpha(): number { return forwarded(); }
      @forAll('backends') set alpha(alpha: number) { forwarded(alpha); }
      @forAll('backends') accessor width!: number;
      @multimethod('clients', { to: 'shutdown' }) declare onApplicationShutdown: () => void;
      @multimethod({ to: 'shutdown' }) declare beforeApplicationShutdown: Fanned<Client['shutdown']>;
      @forAll('backends') get both(): Sizes { return forwarded(); }
      set both(sizes: Sizes) { forwarded(sizes); }
    }
    export class Red extends Scene { override font = 'serif'; }`;
  const expected = {
    'no-hiding-field': [6, 7, 18],
    'no-undeclared-array': [8, 10, 12],
    'no-code-in-stub': [13, 14],
  };
  const linesByRule = (reports) =>
    Object.fromEntries(
      Object.keys(expected).map((rule) => [
        rule,
        reports
          .filter(([name]) => name.includes(rule))
          .map(([, line]) => line)
          .sort((a, b) => a - b),
      ]),
    );

  test.each(['eslint-9', 'eslint-10'])('are reported by %s', (eslint) => {
    const reports = reportsInEslint(eslint, { 'eslint.config.mjs': fromTheDocs, 'host.ts': mistakes });
    expect(linesByRule(reports)).toEqual(expected);
  });

  test('are reported by oxlint', () => {
    const reports = reportsInOxlint(mistakes).map(({ code, labels }) => [code, labels[0].span.line]);
    expect(linesByRule(reports)).toEqual(expected);
  });
});

test("oxlint finds nothing of ours in the docs' examples", () => {
  const reports = [...pageExamples, ...nestExamples].flatMap(([, code]) => reportsInOxlint(code));
  expect(reports.filter(({ code = 'forall' }) => code.startsWith('forall'))).toEqual([]);
});

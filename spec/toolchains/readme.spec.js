/** Follows the README in fresh projects. next.spec.js and nest.spec.js do the same for those frameworks. */
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { blocks, read } = require('../support/markdown');
const { inChromium } = require('./chromium');
const { exampleWith, exporting, freshProject, printing, setUpIn, specFor } = require('./fresh-project');
const { root, tool } = require('./tools');

const tsc = join(root, 'node_modules/typescript/bin/tsc');

let project;
beforeEach(() => (project = freshProject()));
afterEach(() => project.remove());

describe('after npm init', () => {
  beforeEach(() => {
    project.sh('npm init -y');
    project.install();
  });

  function initTypeScript() {
    project.node(tsc, '--init');
    project.sh(read('docs/toolchains.md').match(/npm pkg set [^`]+/)[0]);
  }

  function compileAndRun(code) {
    project.write('main.ts', code);
    project.node(tsc);
    return JSON.parse(project.node('main.js'));
  }

  test('after tsc --init', () => {
    initTypeScript();
    project.addToTsconfig();
    expect(compileAndRun(printing)).toEqual([14, 18]);
  });

  test('after tsc --init, with standard decorators', () => {
    initTypeScript();
    const standard = printing.replace('declare measure:', 'accessor measure!:');
    expect(() => compileAndRun(standard)).toThrow('SyntaxError');
    project.write(
      'tsconfig.json',
      project.read('tsconfig.json').replace(/"target": "\w+"/, '"target": "es2022"'),
    );
    expect(compileAndRun(standard)).toEqual([14, 18]);
  });

  test('with ts-jest, as docs/testing.md sets it up', () => {
    const { install, file, config } = setUpIn('docs/testing.md', 'Set-up');
    initTypeScript();
    project.addToTsconfig();
    project.sh(install);
    project.write(file, config);
    project.write('tsconfig.json', project.read('tsconfig.json').replace('"types": []', '"types": ["jest"]'));
    project.write('main.ts', exporting);
    project.write('main.spec.ts', specFor('./main.js'));
    project.write('docs.spec.ts', blocks(read('docs/testing.md'), 'ts')[0]);

    project.sh('npx tsc');
    expect(JSON.parse(project.sh('npx jest --json'))).toMatchObject({ success: true, numPassedTests: 4 });
  });
});

test.each([
  ['vanilla-ts', 'src/main.ts', 'tsconfig.json'],
  ['react-ts', 'src/main.tsx', 'tsconfig.app.json'],
])("in Vite's %s template", async (template, main, tsconfig) => {
  project.node(tool('create-vite/index.js'), '.', '--template', template, '--no-interactive');
  project.install();
  const reporting = exampleWith("fetch('/report', { method: 'POST', body: JSON.stringify($1) });");
  const build = (code, flags = '') => {
    project.write(main, code);
    project.sh(`npm run build -- ${flags}`);
    const assets = join(project.folder, 'dist/assets');
    return join(
      assets,
      readdirSync(assets).find((name) => name.endsWith('.js')),
    );
  };

  const standard = reporting.replace('declare measure:', 'accessor measure!:');
  expect(await inChromium(readFileSync(build(standard), 'utf8'), project.parent)).toEqual([14, 18]);
  const [, symptomsFlags] = read('docs/toolchains.md').match(/`vite build (.+?)`/);
  expect(() => project.node('--check', build(standard, symptomsFlags))).toThrow('SyntaxError');

  project.addToTsconfig(undefined, tsconfig);
  expect(await inChromium(readFileSync(build(reporting), 'utf8'), project.parent)).toEqual([14, 18]);
  project.sh('npm run lint --if-present -- --deny-warnings');
});

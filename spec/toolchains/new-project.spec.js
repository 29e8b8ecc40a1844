/** One project that follows "A new project", the ESLint page and the testing page, in that order. So do these tests. */
const { blocks, read } = require('../support/markdown');
const { exporting, freshProject, printing, setUpIn, specFor } = require('./fresh-project');
const { releasesBefore, run, tool } = require('./tools');

const toolchains = read('docs/toolchains.md');
const [newProject] = toolchains.split('## A new project\n')[1].split('\n#');
const commandsIn = (text, start) =>
  [...text.matchAll(new RegExp(`\`(${start}[^\`]*)\``, 'g'))].map(([, line]) => line);

const mistaken = `
  import { forAll, forwarded } from 'forall-decorators';
  export class Fonts {
    backends = [new Set<string>()];
    @forAll('backends') clear(): void { console.log('cleared'); return forwarded(); }
  }`;

let project;
beforeAll(() => (project = freshProject()));
afterAll(() => project.remove());

const typeScriptVersion = () =>
  parseInt(JSON.parse(project.read('node_modules/typescript/package.json')).version);

/** The linter passes the project as it is, and reports a file with a mistake. */
function expectToLint(command) {
  project.sh(command);
  project.write('fonts.ts', mistaken);
  expect(() => project.sh(command)).toThrow('no-code-in-stub');
  project.sh('rm fonts.ts');
}

test('the new project builds and runs, with tsc and with tsx', () => {
  const [setUp, running] = newProject.split('To run scene.ts');
  for (const line of commandsIn(setUp, 'np[mx] ')) project.sh(line);
  project.write('tsconfig.json', project.read('tsconfig.json').replace('"types": []', '"types": ["node"]'));
  project.install();
  project.addToTsconfig();
  project.write('scene.ts', printing);

  expect(typeScriptVersion()).toBeGreaterThanOrEqual(7);
  const [withTsc, , withTsx] = commandsIn(running, 'np[mx] ').map(project.sh);
  expect([withTsc, withTsx]).toEqual(Array(2).fill('[14,18]\n'));
});

test('an npm that another tool starts there resolves as of the date of the trials', () => {
  expect(Date.parse(project.sh('npx -c "npm config get before"'))).toBe(Date.parse(releasesBefore));
});

test.each(['node-22', 'node-24', 'node-26'])('%s cannot run the source, as the symptoms say', (node) => {
  expect(() => run(project.folder, tool(`${node}/bin/node`), 'scene.ts')).toThrow(/@forAll[^]*SyntaxError/);
  expect(toolchains).toMatch(/`node scene\.ts`: Node .*does not compile decorators.*`tsc` or `tsx`/);
});

test('oxlint works beside TypeScript 7', () => {
  const [, text] = read('docs/eslint.md').split('### oxlint\n');
  const [install, lint] = commandsIn(text, 'np[mx] ');
  project.sh(install);
  project.write('.oxlintrc.json', blocks(text, 'json')[0]);
  expect(typeScriptVersion()).toBeGreaterThanOrEqual(7);
  expectToLint(lint);
});

test('the ESLint page gives a working plugin', () => {
  const { text, install, file, config } = setUpIn('docs/eslint.md', 'Set-up');
  project.sh(install);
  project.write(file, config);
  expectToLint(commandsIn(text, 'npx ')[0]);
});

test('the testing page then gives specs that compile, pass and lint', () => {
  const { install, file, config } = setUpIn('docs/testing.md', 'Set-up');
  project.sh(install);
  project.write(file, config);
  project.write('tsconfig.json', project.read('tsconfig.json').replace('"types": ["node"', '$&, "jest"'));
  project.write('scene.ts', exporting);
  project.write('scene.spec.ts', specFor('./scene.js'));
  blocks(read('docs/testing.md'), 'ts').forEach((code, index) => project.write(`docs${index}.spec.ts`, code));

  project.sh('npx tsc');
  expect(JSON.parse(project.sh('npx jest --json'))).toMatchObject({ success: true, numPassedTests: 5 });
  expectToLint(commandsIn(setUpIn('docs/eslint.md', 'Set-up').text, 'npx ')[0]);
});

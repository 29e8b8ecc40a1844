/** The configurations for SWC and Babel, as docs/toolchains.md prints them, each in a fresh project under Jest. */
const { blocks, read } = require('../support/markdown');
const { exporting, freshProject, setUpIn, specFor } = require('./fresh-project');
const { swcOptions } = require('./printed-options');

let project;
afterEach(() => project.remove());

function setUp({ install, file, config }, node) {
  project = freshProject(node);
  project.sh('npm init -y');
  project.install();
  project.sh(install);
  project.write(file, config);
  project.write('main.ts', exporting);
  project.write('main.spec.ts', specFor('./main'));
}

const passedTests = () => JSON.parse(project.sh('npx jest --json')).numPassedTests;

/** Adds the testing page's four tests, and one for a `#private` collection. */
function addSpecs() {
  blocks(read('docs/testing.md'), 'ts').forEach((code, index) => project.write(`docs${index}.spec.ts`, code));
  const [shelves] = blocks(read('docs/decorators.md'), 'ts').filter((code) => code.includes('#maps'));
  project.write(
    'private.spec.ts',
    `${shelves} test('private', () => expect(shelves.sizes).toEqual([1, 2]));`,
  );
}

test('@swc/jest', () => {
  const printed = setUpIn('docs/toolchains.md', 'SWC');
  setUp(printed);
  expect(passedTests()).toBe(1);
  addSpecs();
  project.write('main.spec.ts', specFor('./main.js'));
  expect(passedTests()).toBe(6);

  // The page says that the same options serve in a .swcrc.
  project.write('.swcrc', swcOptions());
  project.write(printed.file, printed.config.replace("['@swc/jest', { jsc }]", "'@swc/jest'"));
  expect(project.read(printed.file)).not.toBe(printed.config);
  expect(passedTests()).toBe(6);
});

test.each([
  [7, undefined],
  [8, 'node-24'],
])('Babel %p', (version, node) => {
  const { text, install, file, config } = setUpIn('docs/toolchains.md', 'Babel');
  const [, option] = text.match(/For Babel 8, write `@8` in place of `@7`, and leave out `(.+?)`/);
  const own = version === 8 ? config.replace(option, '') : config;
  setUp({ install: `${install.replaceAll('@7', `@${version}`)} jest`, file, config: own }, node);
  addSpecs();
  expect(passedTests()).toBe(6);

  // With the decorators in `plugins`, as is usual, it fails as the symptoms say.
  project.write(file, `${own}; module.exports.plugins = module.exports.presets.splice(1, 1)[0].plugins;`);
  const [symptom] = read('docs/toolchains.md').match(/Fields with the 'declare'[^`]+/);
  expect(passedTests).toThrow(symptom);
});

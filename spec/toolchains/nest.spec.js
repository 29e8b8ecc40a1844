/** Follows the README and docs/nestjs.md in the projects that Nest's CLI makes, with their own build, lint and tests. */
const { nestExamples } = require('../support/examples');
const { read } = require('../support/markdown');
const { exporting, freshProject, printing, specFor } = require('./fresh-project');
const { tool } = require('./tools');

const nestPage = read('docs/nestjs.md');

/** Makes the changes that the page gives for Vitest. */
function forVitest(code) {
  const changes = [...nestPage.matchAll(/`([^`]+)` in place of `([^`]+)`/g)];
  return changes.reduce((text, [, write, inPlaceOf]) => text.replaceAll(inPlaceOf, write), code);
}

// Nest 12's generator needs Node 22 or later. The flags keep it from adding a monitoring service and editor files.
const nest12 = {
  cli: 'nest-cli-12',
  node: 'node-24',
  lint: 'npm run --silent lint -- --deny-warnings --format=unix',
};
const plain = '--no-observe --skip-skills';

let project;
afterEach(() => project.remove());

test.each([
  // The template's lint script would fix what it can, and hide it.
  ['11', { cli: '@nestjs/cli', flags: '', lint: 'npx eslint --max-warnings 0' }],
  ['12', { ...nest12, flags: plain, isVitest: true }],
  ['12 with --type cjs', { ...nest12, flags: `${plain} --type cjs` }],
])('Nest %s', (_, { cli, node, flags, lint, isVitest }) => {
  project = freshProject(node);
  project.sh(
    `cd .. && node ${tool(cli)}/bin/nest.js new project --skip-install --skip-git --package-manager npm ${flags}`,
  );
  project.install();
  project.sh(nestPage.match(/npm install [^`]+/)[0]);

  project.write('src/scene.ts', printing);
  expect(project.sh(`${lint} src/scene.ts`)).toBe('');
  for (const [file, code] of nestExamples) project.write(`src/${file}`, isVitest ? forVitest(code) : code);
  // The page's lines are longer than the template's formatter likes.
  project.sh('npm run format');
  expect(project.sh(`${lint} src/notifier.ts src/notifier.spec.ts src/analytics.ts`)).toBe('');
  project.sh('npm run build');
  expect(JSON.parse(project.node('dist/scene.js'))).toEqual([14, 18]);

  project.write('src/scene.ts', exporting);
  project.write('src/scene.spec.ts', specFor(isVitest ? './scene.js' : './scene'));
  const reporting = isVitest
    ? '--reporter=json --coverage.reporter=json-summary'
    : '--json --coverageReporters=json-summary';
  const test = (name) => {
    project.sh(
      `npm run test:cov -- ${name} --testTimeout=60000 --outputFile=${project.folder}/report.json ${reporting}`,
    );
    return JSON.parse(project.read('report.json'));
  };
  expect(test('scene').numPassedTests).toBe(1);
  expect(test('notifier').numPassedTests).toBe(1);
  const summary = Object.entries(JSON.parse(project.read('coverage/coverage-summary.json')));
  const [, { lines, functions }] = summary.find(([file]) => file.endsWith('/notifier.ts'));
  expect([lines.pct, functions.pct]).toEqual([100, 100]);
});

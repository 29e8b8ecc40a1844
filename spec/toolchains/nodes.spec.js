/** Some of the main suite's specs again, on each Node. Their signals, garbage collectors and `fetch` differ. */
const { behaviour, built } = require('../support/projects');
const { nodes, root, run, tool } = require('./tools');

const specs = [
  'memory/memory',
  'memory/link',
  'memory/finished-calls',
  'recipes/fetch-recipe',
  'recipes/gateway-recipe',
  'recipes/upload-recipe',
  'signals/link',
  'signals/streams',
  'dispatch/cancel',
  'dispatch/cancel-place',
  'dispatch/callers-signal',
];

const config = {
  projects: [behaviour('standard', 'define', { codegen: true }), built()],
  testTimeout: 120_000,
};

test.each(nodes)('they pass in %s', (node) => {
  const paths = specs.map((name) => `spec/${name}.spec.ts`);
  const jest = ['node_modules/jest/bin/jest.js', '--json', '--runInBand', '--runTestsByPath', ...paths];
  const report = run(root, tool(`${node}/bin/node`), ...jest, '--config', JSON.stringify(config));
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTestSuites: specs.length });
});

/** Metro passes every package through React Native's Babel preset. */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { transformSync } = require('@babel/core');
const { folderWith, run } = require('./tools');

const compile = (code) =>
  transformSync(code, {
    filename: 'index.js',
    cwd: __dirname,
    configFile: false,
    presets: [['module:@react-native/babel-preset', { enableBabelRuntime: false }]],
  }).code;

const program = `
  const { defineForAll, FanOutError, MissingMemberError, TimeoutError, UsageError } = require('./library.cjs');
  class Hub { parts = [{}, { run: () => new Promise(() => {}) }]; }
  defineForAll(Hub, 'run', 'parts', { errors: 'collect', timeout: 1 });
  new Hub().run().catch((error) => {
    const errors = [error, ...error.errors, new UsageError('Wrong')];
    const classes = [FanOutError, MissingMemberError, TimeoutError, UsageError];
    console.log(JSON.stringify(errors.map((each, index) => [
      each instanceof classes[index],
      each.stack.split(':')[0],
      Object.assign(each, { name: 'Renamed' }).name,
    ])));
  });`;

test.each(['cjs/index.js', 'no-eval/index.cjs'])('%s compiles, and its errors keep their names', (file) => {
  const library = readFileSync(
    join(process.env.CONSUMER, 'node_modules/forall-decorators/dist', file),
    'utf8',
  );
  const folder = folderWith({ 'library.cjs': compile(library), 'main.cjs': program });
  expect(JSON.parse(run(folder, process.execPath, 'main.cjs'))).toEqual(
    ['FanOutError', 'MissingMemberError', 'TimeoutError', 'UsageError'].map((name) => [
      true,
      name,
      'Renamed',
    ]),
  );
});

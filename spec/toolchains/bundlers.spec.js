/** Production builds. Bundlers turn `import * as plugin` into an object of getters, each in its own way. */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { folderWith, run, tool } = require('./tools');

const files = {
  'plugin.js': `export let count = 0; export function setup() { return ++count; }`,
  'main.js': `
    import { composite } from 'forall-decorators';
    import * as plugin from './plugin.js';
    class Plugins { all = [plugin]; }
    composite('all', { methods: '*' })(Plugins);
    console.log(new Plugins().setup(), new Plugins().count);`,
  'webpack.cjs': `
    const output = { path: __dirname, filename: 'out.js' };
    require(process.argv[2])({ mode: 'production', entry: './main.js', output }).run((error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`,
  'vite.config.js': `export default { build: { outDir: '.', lib: { entry: 'main.js', formats: ['es'], fileName: 'out' } } };`,
};

const commands = [
  ['esbuild', [tool('.bin/esbuild'), 'main.js', '--bundle', '--minify', '--outfile=out.js']],
  ['webpack', [process.execPath, 'webpack.cjs', tool('webpack')]],
  ['Vite', [process.execPath, tool('vite/bin/vite.js'), 'build']],
];

test.each(commands)("methods: '*' calls a module's function in a production build by %s", (_, command) => {
  const folder = folderWith(files);
  run(folder, ...command);
  expect(run(folder, process.execPath, 'out.js')).toBe('[ 1 ] undefined\n');
});

test.each(commands)("%s keeps the README's two side effects, and drops what is not used", (_, command) => {
  const main = `
    import { every } from 'forall-decorators';
    console.log(typeof every, typeof Reflect.getMetadata, typeof Symbol.metadata);`;
  const folder = folderWith({ ...files, 'main.js': main });
  run(folder, ...command);
  expect(run(folder, process.execPath, 'out.js')).toBe('function function symbol\n');
  expect(readFileSync(join(folder, 'out.js'), 'utf8')).not.toContain('@multimethod');
});

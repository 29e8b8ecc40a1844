/** What the README tells a new user to do, and a project outside the checkout in which to do it. */
const {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { basename, dirname, join } = require('node:path');
const { blocks, read } = require('../support/markdown');
const { run, tool } = require('./tools');

const readme = read('README.md');
const [installLine] = readme.match(/^npm install [^#\n]+/m);
const [tsconfigLine] = readme.match(/"experimentalDecorators": \w+/);
const [example] = blocks(readme, 'ts');

/** The README's example. `use` takes the place of its last line, in which `$1` is the expression that it shows. */
exports.exampleWith = (use) => example.replace(/^(.+); \/\/ => (.+)$/m, use);

/** That example as a program, and as a module with a spec for it. */
exports.printing = exports.exampleWith('console.log(JSON.stringify($1));');
exports.exporting = exports.exampleWith('export const widths = $1;');
exports.specFor = (path) => `
  import { Scene, widths } from '${path}';
  test('example', async () => {
    expect(widths).toEqual([14, 18]);
    await expect(new Scene().save('a')).resolves.toBeUndefined();
  });`;

/** What a page says under a heading: its text, its command to install, and the file that it tells the user to add. */
exports.setUpIn = function setUpIn(name, heading) {
  const [text] = read(name).split(`# ${heading}\n`)[1].split('\n#');
  const [, file, config] = text.match(/```js\n\/\/ (.+)\n([^]*?)```/);
  return { text, install: text.match(/npm install -D [^`]+/)[0], file, config };
};

/**
 * An empty folder, with the tarball where the README expects it.
 *
 * @param node One of the suite's Nodes, for tools that need a newer one than the library does.
 */
exports.freshProject = function freshProject(node) {
  const executable = node ? tool(`${node}/bin/node`) : process.execPath;
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'fresh-')));
  const folder = join(parent, 'project');
  mkdirSync(folder);
  cpSync(process.env.TARBALL, join(parent, 'forall-decorators', basename(process.env.TARBALL)));

  const project = {
    parent,
    folder,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    write(name, content) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(
        join(folder, name),
        typeof content === 'string' ? content : JSON.stringify(content, null, 2),
      );
    },
    sh: (line) => run(folder, 'env', `PATH=${dirname(executable)}:${process.env.PATH}`, 'sh', '-c', line),
    node: (...args) => run(folder, executable, ...args),
    install: () => project.sh(installLine),
    addToTsconfig: (line = tsconfigLine, name = 'tsconfig.json') =>
      project.write(name, project.read(name).replace(/"compilerOptions": \{/, `$& ${line},`)),
    remove: () => rmSync(parent, { recursive: true }),
  };
  return project;
};

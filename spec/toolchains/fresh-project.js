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
const { root, run } = require('./tools');

const page = (exports.page = (name) => readFileSync(join(root, name), 'utf8'));
const readme = page('README.md');
const [installLine] = readme.match(/^npm install [^#\n]+/m);
const [tsconfigLine] = readme.match(/"experimentalDecorators": \w+/);
const [, example] = readme.match(/^```ts\n([^]*?)^```/m);

/** The README's example. `use` takes the place of its last line, in which `$1` is the expression that it shows. */
exports.exampleWith = (use) => example.replace(/^(.+); \/\/ => (.+)$/m, use);

/** An empty folder, with the tarball where the README expects it. */
exports.freshProject = function freshProject() {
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
    sh: (line) => run(folder, 'sh', '-c', line),
    node: (...args) => run(folder, process.execPath, ...args),
    install: () => project.sh(installLine),
    addToTsconfig: (line = tsconfigLine, name = 'tsconfig.json') =>
      project.write(name, project.read(name).replace(/"compilerOptions": \{/, `$& ${line},`)),
    remove: () => rmSync(parent, { recursive: true }),
  };
  return project;
};

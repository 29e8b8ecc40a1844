/** Follows the README in fresh projects: its install line, its tsconfig line and its example. */
const {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { basename, join } = require('node:path');
const { inChromium } = require('./chromium');
const { root, run, tool } = require('./tools');

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const [installLine] = readme.match(/^npm install [^#\n]+/m);
const [moduleLine] = readme.match(/npm pkg set [^`]+/);
const [tsconfigLine] = readme.match(/"target": "\w+"/);
const [, viteLine] = readme.match(/With Vite, add `([^`]+)`/);
const [, example] = readme.match(/^```ts\n([^]*?)^```/m);
const CLAIM = /^(.+); \/\/ => (.+)$/m;

const tsc = join(root, 'node_modules/typescript/bin/tsc');
const jestBin = join(root, 'node_modules/jest/bin/jest.js');

let parent, project;
const write = (name, content) =>
  writeFileSync(
    join(project, name),
    typeof content === 'string' ? content : JSON.stringify(content, null, 2),
  );
const node = (...args) => run(project, process.execPath, ...args);

beforeEach(() => {
  parent = mkdtempSync(join(tmpdir(), 'fresh-'));
  project = join(parent, 'project');
  mkdirSync(project);
  cpSync(process.env.TARBALL, join(parent, 'forall-decorators', basename(process.env.TARBALL)));
});
afterEach(() => rmSync(parent, { recursive: true }));

function setTarget(lines = tsconfigLine) {
  const text = readFileSync(join(project, 'tsconfig.json'), 'utf8');
  write('tsconfig.json', text.replace(/"target": "\w+"/, lines));
}

function compileAndRun(output) {
  write('main.ts', example.replace(CLAIM, 'console.log(JSON.stringify($1));'));
  node(tsc);
  return JSON.parse(node(output));
}

function passedInJest(code, transformer) {
  write('main.ts', code.replace(CLAIM, 'export const widths = $1;'));
  write('main.test.js', `test('example', () => expect(require('./main').widths).toEqual([14, 18]));`);
  write('jest.config.json', { transform: { '\\.ts$': transformer } });
  return JSON.parse(node(jestBin, '--json')).numPassedTests;
}

const nestOptions = {
  module: 'nodenext',
  target: 'ES2023',
  declaration: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  strict: false,
  outDir: 'dist',
};

describe('after npm init', () => {
  beforeEach(() => {
    run(project, 'npm', 'init', '-y');
    run(project, 'sh', '-c', installLine);
  });

  test('after tsc --init', () => {
    node(tsc, '--init');
    run(project, 'sh', '-c', moduleLine);
    expect(() => compileAndRun('main.js')).toThrow('SyntaxError');
    setTarget();
    expect(compileAndRun('main.js')).toEqual([14, 18]);
  });

  test('with ts-jest', () => {
    write('tsconfig.json', { compilerOptions: { target: 'esnext', module: 'commonjs', strict: true } });
    setTarget();
    expect(passedInJest(example, join(root, 'node_modules/ts-jest'))).toBe(1);
  });

  test('with a Nest-style tsconfig', () => {
    write('tsconfig.json', { compilerOptions: nestOptions });
    setTarget();
    expect(compileAndRun('dist/main.js')).toEqual([14, 18]);
  });

  test('with Nest-style @swc/jest', () => {
    write('.swcrc', {
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    });
    const [, declaration] = readme.match(/SWC.*`(declare [^`]+)`/);
    expect(passedInJest(example.replace(/accessor measure!: [^;]+/, declaration), tool('@swc/jest'))).toBe(1);
  });
});

test("in Vite's vanilla-ts template", async () => {
  node(tool('create-vite/index.js'), '.', '--template', 'vanilla-ts', '--no-interactive');
  run(project, 'sh', '-c', installLine);
  write(
    'src/main.ts',
    example.replace(CLAIM, "fetch('/report', { method: 'POST', body: JSON.stringify($1) });"),
  );
  const build = () => {
    run(project, 'npm', 'run', 'build');
    const assets = join(project, 'dist/assets');
    return join(
      assets,
      readdirSync(assets).find((name) => name.endsWith('.js')),
    );
  };

  setTarget();
  const uncompiled = build();
  expect(() => node('--check', uncompiled)).toThrow('SyntaxError');

  setTarget(`${tsconfigLine}, ${viteLine}`);
  expect(await inChromium(readFileSync(build(), 'utf8'), parent)).toEqual([14, 18]);
});

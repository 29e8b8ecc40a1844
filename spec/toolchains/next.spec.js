/** Follows the README in the Next.js 16 template, from TypeScript source. */
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { expected, prepare } = require('./cell');
const { exporting, freshProject } = require('./fresh-project');
const { env, tool } = require('./tools');

const NEXT = 'node_modules/next/dist/bin/next';

const route = (imports, body) => `
  ${imports}
  export const GET = async () => Response.json({ isEdge: 'EdgeRuntime' in globalThis, seen: ${body} });`;

let project;
beforeAll(() => {
  project = freshProject();
  // The empty template differs from the default one in having no fonts to download.
  const flags = '--ts --eslint --app --empty --no-tailwind --skip-install --disable-git --yes'.split(' ');
  project.node(tool('create-next-app/dist/index.js'), '.', ...flags);
  project.install();
});
afterAll(() => project.remove());

describe('without experimentalDecorators', () => {
  afterEach(() => rmSync(join(project.folder, 'app/old'), { recursive: true }));

  test('the build fails with an error that says to turn it on', () => {
    const attempts = [
      "class A { @forAll('parts') draw() {} }",
      'class B { @multimethod flush; }',
      "@composite('parts') class C {}",
    ];
    project.write(
      'app/old/route.js',
      `import { composite, forAll, multimethod } from 'forall-decorators';
      ${attempts.map((code) => `try { ${code} } catch (error) { console.error(error.message); }`).join('\n')}
      class Scene { @forAll('parts') save() {} }
      export const GET = () => Response.json(Scene.name);`,
    );
    const messages = ['draw', 'flush', 'class', 'save'].map(
      (name) => `${name}: .*Turn on "experimentalDecorators"`,
    );
    expect(() => project.node(NEXT, 'build')).toThrow(new RegExp(messages.join('[^]*')));
  });
});

describe('as the README says', () => {
  const imports = "import { Scene, widths } from '../scene';";
  const use = "await new Scene().save('a').then(() => widths)";

  beforeAll(() => {
    project.addToTsconfig();
    project.write('app/scene.ts', exporting);
    project.write('app/node/route.ts', route(imports, use));
  });

  test("the example passes the template's lint and build, and runs", async () => {
    expect(project.sh('npm run --silent lint -- --max-warnings 0')).toBe('');
    expect(await buildAndGet('--turbopack', 'node')).toEqual([{ isEdge: false, seen: [14, 18] }]);
  });

  describe('with edge routes', () => {
    const spellings = ['declare'];

    beforeAll(() => {
      const edge = "export const runtime = 'edge';";
      // The template turns on `cacheComponents`, under which Next.js allows no edge route.
      project.write('next.config.ts', 'export default {};');
      project.write('app/edge/route.ts', route(imports, use) + edge);
      project.write('app/fixture/observe.ts', prepare({ legacy: true, spellings, noEval: true }).source);
      project.write(
        'app/fixture/route.ts',
        route("import { observe } from './observe';", 'await observe()') + edge,
      );
    });

    test.each([
      ['--turbopack', true],
      ['--webpack', false],
    ])('the example and the fixture run under %s, which defines fields: %p', async (bundler, define) => {
      expect(await buildAndGet(bundler, 'node', 'edge', 'fixture')).toEqual([
        { isEdge: false, seen: [14, 18] },
        { isEdge: true, seen: [14, 18] },
        { isEdge: true, seen: expected({ legacy: true, define, spellings }) },
      ]);
    });
  });
});

async function buildAndGet(bundler, ...paths) {
  project.node(NEXT, 'build', bundler);
  const server = spawn(process.execPath, [NEXT, 'start', '-H', '127.0.0.1', '-p', '0'], {
    cwd: project.folder,
    env,
  });
  try {
    const url = await urlOnceReady(server);
    return await Promise.all(paths.map(async (path) => (await fetch(`${url}/${path}`)).json()));
  } finally {
    if (server.kill()) await once(server, 'close');
  }
}

async function urlOnceReady(server) {
  let output = '';
  for await (const line of createInterface(server.stdout)) {
    output += `${line}\n`;
    if (line.includes('Ready')) return output.match(/http:\/\/127\.0\.0\.1:\d+/)[0];
  }
  throw new Error(`Next.js did not start:\n${output}`);
}

/** Compiles and runs every example in the docs and in JSDoc. A line `code; // => value` is an assertion. */
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import ts from 'typescript';
import { parser } from 'typescript-eslint';
import plugin from '../../lib/eslint';
import { blocks, read } from '../support/markdown';
import { node, root, tsc } from '../support/run';

const within = (folder, extension) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const pages = ['README.md', ...within('docs', '.md')];

// What JSDoc examples leave out, to stay short.
const preamble = `
  import { Collection, composite, defineForAll, forAll, forwarded, multicast, multimethod } from 'forall-decorators';
  import type { Fanned, FannedAll } from 'forall-decorators';
  interface Backend { draw(x: number, y: number): void; measure(text: string): number }
`;

const examples = [
  // nest-page.spec.ts runs those as a Nest project.
  ...pages
    .filter((page) => page !== 'docs/nestjs.md')
    .flatMap((page) => blocks(read(page), 'ts').map((code, index) => [`${page} ${index + 1}`, code])),
  ...within('lib', '.ts').flatMap((file) =>
    blocks(read(file).replace(/^ *\* ?/gm, ''), 'ts').map((code, index) => [
      `${file} ${index + 1}`,
      preamble + code,
    ]),
  ),
];

const [recommended] = blocks(read('docs/toolchains.md'), 'json').map((text) => JSON.parse(text));

describe.each([false, true])('with experimentalDecorators: %p', (experimentalDecorators) => {
  test('the examples compile under the tsconfig in the docs', () => {
    const folder = join(root, 'build', `docs-${experimentalDecorators}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [name, code] of examples) writeFileSync(join(folder, `${name.replace(/\W/g, '-')}.mts`), code);
    const own = { experimentalDecorators, noEmit: true, skipLibCheck: true, types: ['node', 'jest'] };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions: { ...recommended.compilerOptions, ...own } }),
    );
    expect(node(tsc, '-p', folder)).toBe('');
  });

  test.each(examples)('%s runs', async (_, code) => {
    const claims = code.match(/\/\/ =>/g) ?? [];
    let checked = 0;
    const check = (actual, expected) => (checked++, expect(actual).toEqual(expected));
    const source = code.replace(/^(.+); \/\/ => (.+)$/gm, 'check($1, $2);');
    const compilerOptions = { target: 'es2022', module: 'commonjs', experimentalDecorators };
    const { outputText } = ts.transpileModule(source, { compilerOptions });

    const tests = [];
    const scope = { require, exports: {}, check, jest, expect, test: (_title, body) => tests.push(body) };
    await new Function(...Object.keys(scope), `return (async () => { ${outputText}\n })()`)(
      ...Object.values(scope),
    );
    for (const body of tests) await body();
    jest.useRealTimers();
    expect(checked).toBe(claims.length);
  });
});

const nestExamples = blocks(read('docs/nestjs.md'), 'ts').map((code) => [code.split('\n')[0], code]);

test.each([...examples, ...nestExamples])('%s passes our own lint rules', (_, code) => {
  expect(new Linter().verify(code, [plugin.configs.recommended, { languageOptions: { parser } }])).toEqual(
    [],
  );
});

test.each(pages)('links in %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const anchors = anchorsOf(path ? join(dirname(page), path) : page);
    return anchor && !anchors.includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

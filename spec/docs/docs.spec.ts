/** Compiles and runs every example in the docs and in JSDoc. */
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import { refusedPairs } from '../../lib/options/option-pairs';
import plugin from '../../lib/eslint';
import { examples, forStandardDecorators, pages } from '../support/examples';
import { nestExamples, runExample, serverFile, withChecks } from '../support/examples';
import { idlePairs } from '../support/idle-pairs';
import { blocks, read } from '../support/markdown';
import { emptyFolder, node, tsc } from '../support/run';

const [recommended] = blocks(read('docs/toolchains.md'), 'json').map((text) => JSON.parse(text));

describe.each([false, true])('with experimentalDecorators: %p', (experimentalDecorators) => {
  const spelt = (code) => (experimentalDecorators ? code : forStandardDecorators(code));

  test('the examples compile under the tsconfig in the docs', () => {
    const folder = emptyFolder(`docs-${experimentalDecorators}`);
    for (const [name, code] of examples)
      writeFileSync(join(folder, `${name.replace(/\W/g, '-')}.mts`), spelt(code));
    writeFileSync(join(folder, 'server.ts'), serverFile);
    const own = { experimentalDecorators, noEmit: true, skipLibCheck: true, types: ['node', 'jest'] };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions: { ...recommended.compilerOptions, ...own } }),
    );
    expect(node(tsc, '-p', folder)).toBe('');
  });

  test.each(examples)('%s runs', async (_, code) => {
    // Any comment after a statement counts, so that a value written without the arrow is not left unchecked.
    const claims = code.match(/; \/\/ |\/\/ =>/g) ?? [];
    let checked = 0;
    const check = (actual, expected) => (checked++, expect(actual).toEqual(expected));
    const tests = [];
    const scope = { check, jest, expect, test: (_title, body) => tests.push(body) };
    await runExample(withChecks(spelt(code)), scope, experimentalDecorators);
    for (const body of tests) await body();
    jest.useRealTimers();
    expect(checked).toBe(claims.length);
  });
});

test.each([...examples, ...nestExamples])('%s passes our own lint rules', (_, code) => {
  const config = [plugin.configs.recommended, { languageOptions: { parser } }];
  expect(new Linter().verify(code, config, { allowInlineConfig: false })).toEqual([]);
});

test('the table of options together is the list in the code', () => {
  const [section] = read('docs/options.md').split('## Options together')[1].split('\n## ');
  const inDocs = [...section.matchAll(/^\| `(.+?)` +\| (\w+) +\| (.+)/gm)].flatMap(
    ([, one, verdict, others]) =>
      [...others.matchAll(/`(.+?)`/g)].map(([, other]) => `${one} is ${verdict} beside ${other}`),
  );
  const shown = ({ name, value }) => (value ? `${name}: '${value}'` : name);
  expect(inDocs).toEqual([
    ...refusedPairs.map(({ option: one, beside: other }) => `${one} is refused beside ${shown(other)}`),
    ...idlePairs.flatMap(({ idle: one, beside: others }) =>
      others.map((other) => `${shown(one)} is idle beside ${shown(other)}`),
    ),
  ]);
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

/** The examples in the docs and in JSDoc. A line `code; // => value` is a claim, which the tests check. */
import ts from 'typescript';
import { blocks, read } from './markdown';
import { filesWithin } from './run';
import { serve } from './servers';

export const pages = ['README.md', ...filesWithin('docs', '.md')];

// What JSDoc examples leave out, to stay short.
const preamble = `
  import { Collection, composite, defineForAll, forAll, forwarded, multicast, multimethod } from 'forall-decorators';
  import type { Fanned, FannedAll } from 'forall-decorators';
  interface Backend { draw(x: number, y: number): void; measure(text: string): number }
  type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
`;

/** Turns a claim about a type, `type A = B; // => C`, into code that compiles only if it is true. */
const withTypeChecks = (code) =>
  code.replace(/^(type (\w+) = .+;) \/\/ => (.+)$/gm, '$1 true satisfies Same<$2, $3>;');

/** nest-page.spec.ts runs those of docs/nestjs.md, as a Nest project. */
export const pageExamples = pages
  .filter((page) => page !== 'docs/nestjs.md')
  .flatMap((page) => blocks(read(page), 'ts').map((code, index) => [`${page} ${index + 1}`, code]));

/** Each with the name of its file. */
export const nestExamples = blocks(read('docs/nestjs.md'), 'ts').map((code) => [
  /^\/\/ (.+)/.exec(code)[1],
  code,
]);

/** The file that the recipes over HTTP import. */
export const [, serverFile] = pageExamples.find(([, code]) => code.startsWith('// server.ts'));

const jsDocExamples = filesWithin('lib', '.ts').flatMap((file) =>
  blocks(read(file).replace(/^ *\* ?/gm, ''), 'ts').map((code, index) => [
    `${file} ${index + 1}`,
    preamble + withTypeChecks(code),
  ]),
);

export const examples = [...pageExamples, ...jsDocExamples];

/** Turns each claim into a call of `check(actual, expected)`. */
export const withChecks = (code) => code.replace(/^(.+); \/\/ => (.+)$/gm, 'check($1, $2);');

/** The examples are written for `experimentalDecorators`. This gives the spelling for standard ones. */
export const forStandardDecorators = (code) =>
  code.replace(/(@multimethod.*\s+)declare (\w+):/g, '$1accessor $2!:');

/** Runs an example with these names in scope, and gives its exports. */
export async function runExample(code, scope = {}, experimentalDecorators = true) {
  const compilerOptions = { target: 'es2022', module: 'commonjs', experimentalDecorators };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const server = code.includes("'./server.js'") && (await runExample(serverFile));
  const all = { require: (name) => (name === './server.js' ? server : require(name)), exports: {}, ...scope };
  await new Function(...Object.keys(all), `return (async () => { ${outputText}\n })()`)(
    ...Object.values(all),
  );
  return all.exports;
}

/** Recipes that are another with one change, which its text has to name. */
const variations = {
  'A hedged request': { of: 'Failover', write: 'hedge: 200', inPlaceOf: 'concurrency: 1' },
};

export function codeOf(title) {
  const { of = title, write, inPlaceOf } = variations[title] ?? {};
  const recipes = read('docs/recipes.md') + read('docs/http-recipes.md');
  const [section] = recipes.split(`\n## ${of}\n`)[1].split('\n## ');
  const [code] = blocks(section, 'ts');
  if (!write) return code;
  expect(section).toContain(`write \`${write}\` in place of \`${inPlaceOf}\``);
  return code.replace(inPlaceOf, write);
}

/** An instance of a recipe's class, as it is printed but for these URLs in place of the example origins. */
export async function recipe(title, urls = [], scope = {}) {
  const local = codeOf(title)
    .replace(/\['https:.*'\]/, JSON.stringify(urls))
    .replace(/https:\/\/([abc])\.example/g, (_, name) => urls['abc'.indexOf(name)]);
  const [Class] = Object.values(await runExample(local, { console: { ...console, error() {} }, ...scope }));
  return new Class();
}

/** An instance of the recipe's class, and a server for each of its origins. */
export async function servedRecipe(title, behaviours = [], scope = {}) {
  const servers = await Promise.all(behaviours.map((answer) => (answer.url ? answer : serve(answer))));
  return {
    owner: await recipe(
      title,
      servers.map(({ url }) => url),
      scope,
    ),
    servers,
  };
}

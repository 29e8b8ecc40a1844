/** What a user's small program meets under the README's set-up: the compiler, our lint rules and the run time. */
import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import plugin from '../../lib/eslint';
import { editor } from './editor';
import { runExample } from './examples';

const { errors } = editor({ experimentalDecorators: true, lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] });
const languageOptions = { parser, parserOptions: { experimentalDecorators: true } };

/** Each program gets `preamble` in front, and exports a function `main`. */
export const programsAfter = (preamble) => ({
  compiler: (code) => errors(preamble + code).join('\n'),
  lint: (code) =>
    new Linter()
      .verify(preamble + code, [plugin.configs.recommended, { languageOptions }])
      .map(({ message }) => message)
      .join('\n'),
  run: async (code) => (await runExample(preamble + code)).main(),
});

/** A stub with this signature, which gives `forwarded` its parameters. */
export function stubOf(source, options, signature) {
  const names = [...signature.split(')')[0].matchAll(/[(,] ?(\w+)/g)].map(([, name]) => name);
  return `@forAll('${source}', { ${options} }) ${signature} { return forwarded(${names}); }`;
}

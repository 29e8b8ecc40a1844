import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pageExamples, serverFile, withChecks } from '../support/examples';
import { blocks, read } from '../support/markdown';
import { emptyFolder, node, root, tsc } from '../support/run';

const [idiom] = blocks(read('docs/types.md').split('## Under strict lint rules')[1], 'ts');

function complaintsAbout(code, presets = ['strictTypeChecked', 'stylisticTypeChecked']) {
  const flags = { strict: true, noUnusedLocals: true, noUnusedParameters: true, erasableSyntaxOnly: true };
  const sources = typeof code === 'string' ? { 'scene.ts': code } : code;
  const setUp = { experimentalDecorators: true, skipLibCheck: true, types: ['node', 'jest'] };
  const files = {
    ...sources,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...flags, ...setUp, target: 'es2022', module: 'nodenext', noEmit: true },
    }),
    'eslint.config.mjs': `
      import ts from 'typescript-eslint';
      const parserOptions = { projectService: true, tsconfigRootDir: import.meta.dirname };
      export default [
        ${presets.map((name) => `...ts.configs.${name},`).join('')}
        { languageOptions: { parserOptions } },
      ];`,
  };
  const folder = emptyFolder('strict-lint');
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const outputOf = (...args) => {
    try {
      return node(...args);
    } catch (error) {
      return error.message;
    }
  };
  const eslint = join(root, 'node_modules/eslint/bin/eslint.js');
  return (
    outputOf(tsc, '-p', folder) + outputOf(eslint, ...Object.keys(sources).map((name) => join(folder, name)))
  );
}

test('the idiom in the docs is clean under the strictest checks', () => {
  expect(complaintsAbout(idiom)).toBe('');
});

test("the docs' examples pass Vite's compiler flags and Nest's lint preset", () => {
  const check = '\ndeclare function check(...values: unknown[]): void;';
  const files = pageExamples.map(([name, code]) => [
    `${name.replace(/\W/g, '-')}.mts`,
    code.includes('// =>') ? withChecks(code) + check : code,
  ]);
  expect(
    complaintsAbout({ ...Object.fromEntries(files), 'server.ts': serverFile }, ['recommendedTypeChecked']),
  ).toBe('');
});

test('a private collection, an empty body and the async keyword are not clean', () => {
  const complaints = complaintsAbout(`
    import { forAll, forwarded } from 'forall-decorators';
    export class Scene {
      constructor(private readonly backends: { draw(x: number): void; flush(): Promise<void> }[]) {}
      @forAll('backends') draw(x: number): void {}
      @forAll('backends') async flush(): Promise<void> { return forwarded(); }
    }`);
  for (const text of ["'backends' is declared", "'x' is declared", 'no-empty-function', 'require-await']) {
    expect(complaints).toContain(text);
  }
});

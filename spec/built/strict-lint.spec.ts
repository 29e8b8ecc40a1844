import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocks, read } from '../support/markdown';
import { node, root, tsc } from '../support/run';

const folder = join(root, 'build', 'strict-lint');
const [idiom] = blocks(read('docs/types.md').split('## Under strict lint rules')[1], 'ts');

function complaintsAbout(code) {
  const flags = { strict: true, noUnusedLocals: true, noUnusedParameters: true };
  const files = {
    'scene.ts': code,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...flags, target: 'es2022', module: 'nodenext', noEmit: true },
    }),
    'eslint.config.mjs': `
      import ts from 'typescript-eslint';
      const parserOptions = { projectService: true, tsconfigRootDir: import.meta.dirname };
      export default [
        ...ts.configs.strictTypeChecked,
        ...ts.configs.stylisticTypeChecked,
        { languageOptions: { parserOptions } },
      ];`,
  };
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const outputOf = (...args) => {
    try {
      return node(...args);
    } catch (error) {
      return error.message;
    }
  };
  const eslint = join(root, 'node_modules/eslint/bin/eslint.js');
  return outputOf(tsc, '-p', folder) + outputOf(eslint, join(folder, 'scene.ts'));
}

test('the idiom in the docs is clean under the strictest checks', () => {
  expect(complaintsAbout(idiom)).toBe('');
});

test('the short idiom is not, for the reasons that the docs give', () => {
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

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { examples, nestExamples, serverFile } from '../support/examples';
import { read } from '../support/markdown';
import { emptyFolder, node, tsc } from '../support/run';

test('the examples compile in the project that tsc --init makes, set up as the manual says', () => {
  const folder = emptyFolder('docs-init');
  const write = (name, text) => writeFileSync(join(folder, name), text);
  execFileSync(process.execPath, [tsc, '--init'], { cwd: folder });
  write('package.json', '{ "type": "module" }');
  write('server.ts', serverFile);
  for (const [name, code] of examples) write(`${name.replace(/\W/g, '-')}.ts`, code);
  // The page says to add the extension in such a project.
  for (const [file, code] of nestExamples) write(file, code.replace("'./notifier'", "'./notifier.js'"));

  const paths = { 'forall-decorators': ['../../dist/cjs/index.d.mts'] };
  const compilerOptions = { experimentalDecorators: true, types: ['node', 'jest'], paths, outDir: 'out' };
  write('tsconfig.set-up.json', JSON.stringify({ extends: './tsconfig.json', compilerOptions }));
  expect(read('build/docs-init/tsconfig.json')).toMatch(/^ *"exactOptionalPropertyTypes": true/m);
  expect(node(tsc, '-p', join(folder, 'tsconfig.set-up.json'))).toBe('');
});

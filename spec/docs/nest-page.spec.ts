/** Runs docs/nestjs.md as a Nest project: its service, and its spec under Jest with coverage. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nestExamples } from '../support/examples';
import { read } from '../support/markdown';
import { emptyFolder, node, root } from '../support/run';

test('the spec passes, and covers all of the service', () => {
  const folder = emptyFolder('nest-page');
  for (const [file, code] of nestExamples) writeFileSync(join(folder, file), code);

  const compilerOptions = {
    ...{ target: 'es2023', module: 'commonjs', strict: true, skipLibCheck: true, types: ['node', 'jest'] },
    ...{ experimentalDecorators: true, emitDecoratorMetadata: true, rootDir: '.', outDir: 'dist' },
    paths: { 'forall-decorators': ['../../dist/cjs/index.d.ts'] },
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const config = {
    rootDir: folder,
    preset: 'ts-jest',
    moduleNameMapper: { '^forall-decorators$': join(root, 'dist/cjs/index.js') },
    setupFiles: [join(root, 'spec/support/steady-clock.js')],
    collectCoverageFrom: ['notifier.ts'],
    coverageReporters: ['json-summary'],
    testTimeout: 60_000,
  };
  const jestBin = require.resolve('jest/bin/jest');
  const output = node(
    jestBin,
    '--config',
    JSON.stringify(config),
    '--coverage',
    '--json',
    '--reporters=summary',
  );
  expect(JSON.parse(output)).toMatchObject({ success: true, numPassedTests: 1 });

  const { lines, statements, functions, branches } = JSON.parse(
    read('build/nest-page/coverage/coverage-summary.json'),
  ).total;
  expect(functions.total).toBeGreaterThan(0);
  expect([lines, statements, functions, branches].map(({ pct }) => pct)).toEqual([100, 100, 100, 100]);
});

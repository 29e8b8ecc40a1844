import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { filesWithin, inPlainNode, root } from '../support/run';

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(join(root, file), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')));

test('no import in lib/ runs in a circle, not even for types', () => {
  const [visited, circles] = [new Set(), []];
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
  }
  for (const file of filesWithin('lib', '.ts')) visit(file, []);
  expect(circles).toEqual([]);
});

test('ESLint refuses an import that runs upward, even for types', () => {
  const upward = [
    ['lib/signals/link.ts', '../options/plan.js'],
    ['lib/options/plan.ts', '../dispatch/engine.js'],
    ['lib/dispatch/engine.ts', '../fast-path/shape.js'],
    ['lib/fast-path/shape.ts', '../discovery.js'],
    ['lib/errors.ts', './signals/signals.js'],
    ['lib/eslint/index.ts', '../values.js'],
  ];
  const downward = [
    ['lib/dispatch/engine.ts', '../options/plan.js'],
    ['lib/options/plan.ts', './options.js'],
  ];
  const isRefused = inPlainNode(
    { codegen: false },
    async (_, imports) => {
      const { ESLint } = process.getBuiltinModule('module').createRequire(`${process.cwd()}/`)('eslint');
      const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId === 'no-restricted-imports' });
      const isRefused = [];
      for (const [filePath, from] of imports) {
        const [{ messages }] = await eslint.lintText(`import type { Any } from '${from}';`, { filePath });
        isRefused.push(messages.some(({ ruleId }) => ruleId === 'no-restricted-imports'));
      }
      return isRefused;
    },
    [...upward, ...downward],
  );
  expect(isRefused).toEqual([...upward.map(() => true), ...downward.map(() => false)]);
});

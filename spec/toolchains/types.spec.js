const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { mismatches } = require('../types/diagnose');
const { copyOf, tool } = require('./tools');

function casesFor(version) {
  const folder = copyOf('../types/cases');
  if (version !== '5.4') return folder;
  // Type predicates are inferred only from 5.5 on.
  const file = join(folder, 'objects.ts');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('(item) => typeof', '(item): item is string => typeof'),
  );
  return folder;
}

describe.each([
  ['5.4', 'typescript-5.4'],
  ['5.9', 'typescript-5'],
  ['6', 'typescript-6'],
  ['7', 'typescript-7'],
])('TypeScript %s', (version, name) => {
  test.each([
    ['standard', []],
    ['legacy', ['--experimentalDecorators']],
    ['standard', ['--strict', 'false']],
    ['legacy', ['--experimentalDecorators', '--strict', 'false']],
  ])('accepts and rejects what it should under %s decorators, with the flags %j', (_, flags) => {
    expect(mismatches(tool(`${name}/bin/tsc`), casesFor(version), flags)).toEqual([]);
  });
});

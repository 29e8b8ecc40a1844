import { join } from 'node:path';
import { mismatches } from './diagnose';
import { root, tsc } from '../support/run';

// The toolchain suite runs these cases without `strict` or `skipLibCheck` too, and on other versions of the compiler.
test.each([
  ['standard', []],
  ['legacy', ['--experimentalDecorators']],
])('the compiler accepts and rejects what it should under %s decorators', (_, flags) => {
  expect(
    mismatches(tsc, join(root, 'spec/types/cases'), ['--ignoreConfig', '--skipLibCheck', ...flags]),
  ).toEqual([]);
});

import { join } from 'node:path';
import { mismatches } from './diagnose';
import { root, tsc } from '../support/run';

test.each([
  ['standard', []],
  ['legacy', ['--experimentalDecorators']],
  ['standard', ['--strict', 'false']],
  ['legacy', ['--experimentalDecorators', '--strict', 'false']],
])('the compiler accepts and rejects what it should under %s decorators, with the flags %j', (_, flags) => {
  expect(mismatches(tsc, join(root, 'spec/types/cases'), ['--ignoreConfig', ...flags])).toEqual([]);
});

const { mismatches } = require('../types/diagnose');
const { copyOf, tool } = require('./tools');

describe.each([
  ['5.9', 'typescript-5'],
  ['6', 'typescript-6'],
  ['7', 'typescript-7'],
])('TypeScript %s', (_, name) => {
  test.each([
    ['standard', []],
    ['legacy', ['--experimentalDecorators']],
  ])('accepts and rejects what it should under %s decorators', (_, flags) => {
    expect(mismatches(tool(`${name}/bin/tsc`), copyOf('../types/cases'), flags)).toEqual([]);
  });
});

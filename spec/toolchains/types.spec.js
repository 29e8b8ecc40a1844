const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { mismatches } = require('../types/diagnose');
const { copyOf, folderWith, run, tool } = require('./tools');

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

describe("the signal that `cancel` gives has the program's own type", () => {
  test.each([
    ['no AbortSignal', '', 'const aborted: boolean = signal.aborted;'],
    [
      'a class, as Cloudflare and React Native declare it',
      `declare class AbortSignal { aborted: boolean; own: 1 }
      declare function fetch(url: string, init?: { method?: string; signal?: AbortSignal | null }): Promise<unknown>;`,
      'const own: AbortSignal = signal;',
    ],
  ])('with %s', (_, globals, use) => {
    const folder = folderWith({
      'globals.d.ts': globals,
      'main.ts': `
        import type { Options } from 'forall-decorators';
        export const options: Options = {
          cancel(_, signal) {
            ${use}
            // @ts-expect-error It is not any.
            return [signal.nothing];
          },
        };`,
    });
    const flags = '--noEmit --strict --lib es2022 --module nodenext globals.d.ts main.ts'.split(' ');
    expect(run(folder, process.execPath, tool('typescript-6/bin/tsc'), ...flags)).toBe('');
  });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import plugin from '../../lib/eslint';
import { imports, tester } from '../support/rule-tester';
import { emptyFolder } from '../support/run';

const group = (field, options = "{ properties: ['color', 'parts'], methods: ['move'] }", head = '') =>
  `${imports} ${head} @composite('parts', ${options}) class Group { parts!: Shape[]; ${field} }`;
const invalid = (code, name = 'color', option = 'properties') => ({
  code,
  errors: [{ messageId: 'hides', data: { name, option } }],
});

tester.run('no-hiding-field', plugin.rules['no-hiding-field'], {
  valid: [
    ...[
      'declare color: string;',
      'move = () => {};',
      'move() {}',
      'static color: string;',
      '#color: string;',
      'size!: number;',
      '[color]!: string;',
      '@multimethod move!: () => void;',
      '@multimethod({ reverse: true }) accessor move!: () => void;',
      'inner = class { color!: string };',
    ].map((field) => group(field)),
    group('color!: string;', '{ properties: Shape }'),
    group('color!: string;', 'imported'),
    group('color!: string;', '{ properties: [`color${suffix}`] }'),
    group('[key]!: string;', '{ properties: [other] }'),
    group('color!: string;', "{ ...{ properties: ['color'] }, properties: [, 'size'] }"),
    `${imports} @composite('parts') class Group { color!: string }`,
    "import { composite } from 'other'; @composite('parts', { properties: ['color'] }) class A { color!: string }",
  ],
  invalid: [
    ...['color!: string;', 'readonly color?: string;', "'color': string;", 'accessor color!: string;'].map(
      (field) => invalid(group(field)),
    ),
    invalid(group('@Input() color!: string;')),
    {
      code: group('color!: string;'),
      errors: [{ message: /hides the 'color' that 'properties' adds.* Write 'declare color: …'/ }],
    },
    invalid(group('move!: () => void;'), 'move', 'methods'),
    invalid(group('color!: string;', '{ properties }', 'const properties = [`color`] as const;')),
    invalid(
      group('color!: string;', '{ ...shared }', "const a = ['color'], shared = { properties: [...a] };"),
    ),
    invalid(
      `import * as fan from 'forall-decorators';
      const group = fan.composite('parts', { properties: ['color'] });
      export default @group class { color!: string }`,
    ),
  ],
});

describe('a field with a value', () => {
  const reported = (code, messageId) => ({ code, errors: [{ messageId }] });
  const inSubclass = (field) =>
    `${group('declare color: string;')} class Middle extends Group {} class Red extends Middle { ${field} }`;

  tester.run('no-hiding-field', plugin.rules['no-hiding-field'], {
    valid: [
      group('declare color: string; constructor(color: string) { this.color = color; }'),
      group('constructor(public size: number, private move: () => void) {}'),
      group("static color = 'red';"),
      `${imports} @composite('parts', { properties: ['parts'] }) class A { constructor(public parts = []) {} }`,
      inSubclass('declare color: string; move = () => {};'),
      group('color = 2;', '{ properties: Pen }', 'class Pen { get color() { return 1; } }'),
      'class A extends B { color = 1 } class B extends A {}',
    ],
    invalid: [
      {
        code: group("color = 'red';"),
        errors: [{ message: /Write 'declare color: …', and assign its value in the constructor/ }],
      },
      reported(group("accessor color = 'red';"), 'value'),
      reported(inSubclass("override color = 'red';"), 'value'),
      reported(inSubclass('move!: () => void;'), 'hides'),
      ...['public color: string', "@Inject('COLOR') private readonly color = 'red'"].map((parameter) =>
        reported(group(`constructor(${parameter}) {}`), 'parameter'),
      ),
    ],
  });

  test.each([
    [{ target: 'es2022' }, ['value', 'parameter', 'value', 'hides']],
    [{ target: 'es2020', useDefineForClassFields: true }, ['value', 'parameter', 'value', 'hides']],
    [{ target: 'es2020' }, ['value', 'hides']],
    [{ target: 'es2022', useDefineForClassFields: false }, ['value', 'hides']],
  ])('under a tsconfig with %j, the reports are %j', (compilerOptions, expected) => {
    const folder = emptyFolder(`hiding-field-${Object.values(compilerOptions).join('-')}`);
    const code = group(
      'a = 1; constructor(public b: number) {} accessor c = 1; d!: number;',
      "{ properties: ['a', 'b', 'c', 'd'] }",
    );
    const file = join(folder, 'group.ts');
    writeFileSync(file, code);
    const tsconfig = { compilerOptions: { ...compilerOptions, noLib: true, noResolve: true, types: [] } };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig));
    const parserOptions = { project: './tsconfig.json', tsconfigRootDir: folder };
    const config = [
      plugin.configs.recommended,
      { files: ['**/*.ts'], languageOptions: { parser, parserOptions } },
    ];
    expect(new Linter().verify(code, config, file).map(({ messageId }) => messageId)).toEqual(expected);
  });
});

test('the recommended rules pass over a file that another parser reads', () => {
  expect(new Linter().verify('class A { color; run(x = 1) { go(x); } }', plugin.configs.recommended)).toEqual(
    [],
  );
});

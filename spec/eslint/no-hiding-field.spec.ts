import { Linter } from 'eslint';
import plugin from '../../lib/eslint';
import { imports, tester } from '../support/rule-tester';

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
      "color = 'red';",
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

test('the recommended rules pass over a file that another parser reads', () => {
  expect(new Linter().verify('class A { color; run(x = 1) { go(x); } }', plugin.configs.recommended)).toEqual(
    [],
  );
});

import plugin from '../../lib/eslint';
import { imports, tester } from '../support/rule-tester';

const inClass = (members, head = '') => `${imports} ${head} class Scene { ${members} }`;
const each = "@forAll('backends')";
const getter = (type = ': number', body = 'return forwarded();') => `get size()${type} { ${body} }`;
const setter = (type = ': number') => `set size(size${type}) { forwarded(size); }`;

const ofType = (type, head?) => inClass(`${each} ${getter(`: ${type}`)} ${setter(`: ${type}`)}`, head);
const withOptions = (options, head?) =>
  inClass(`@forAll('backends', ${options}) ${getter()} ${setter()}`, head);
const invalid = (code, messageId = 'getter') => ({ code, errors: [{ messageId }] });
const legacy = { languageOptions: { parserOptions: { experimentalDecorators: true } } };

const constantGetter = inClass(`${getter(': number', 'return 0;')} ${each} ${setter()}`);

tester.run('no-undeclared-array', plugin.rules['no-undeclared-array'], {
  valid: [
    ...[
      'number | number[]',
      'readonly string[] | string | undefined',
      'number | Array<number>',
      'number | Iterable<number>',
      'unknown',
      'any',
      'object',
      'unknown[]',
    ].map((type) => ofType(type)),
    ofType('Size', 'type Size = number | Sizes; type Sizes = number[];'),
    ofType('Many<number>', 'type Many<T> = T | T[];'),
    ofType('Arrayable<number>', "import type { Arrayable } from 'type-fest';"),
    ...[
      "{ result: 'primary' }",
      "{ result: 'all' }",
      '{ result: (sizes) => Math.max(...sizes) }',
      '{ args: ([size]) => [size] }',
      '{ invoke: (backend) => backend.size }',
      'imported',
      '{ ...imported }',
    ].map((options) => withOptions(options)),
    withOptions('{ ...first }', "const first = { result: 'primary' } as const;"),
    withOptions('{}', "@composite('backends', { args: ([size]) => [size] })"),
    withOptions('{}', "@composite('backends', imported)"),
    ...[
      `${each} ${getter(': number[]')} ${setter()}`,
      `${each} ${getter('')} ${setter('')}`,
      `${getter()} @forAll('backends', { result: 'primary' }) ${setter()}`,
      `@forAll('backends', { result: 'primary' }) ${getter()} ${each} ${setter()}`,
      `@forAll(...imported) ${getter()} ${setter()}`,
      `${getter(': number', 'return this.backends[0].size;')} ${each} ${setter()}`,
      `${getter()} ${setter()}`,
      `${each} ${getter(': number[]')} set size(sizes: number[]) { this.giveEachItsOwn(sizes); }`,
      // The compiler checks a lone getter.
      `${each} ${getter()}`,
      `${each} ${getter()} static ${setter()}`,
      "@forAll('backends', { result: 'primary' }) accessor size!: number;",
      `${each} accessor size!: unknown;`,
      `${each} accessor size = initial;`,
      '@multimethod accessor draw!: () => void;',
    ].map((members) => inClass(members)),
    constantGetter,
  ],
  invalid: [
    {
      code: ofType('number'),
      errors: [{ message: /^Reading size gives an array .* result: 'primary' .*, or declare an array/ }],
    },
    ...[
      'number[]',
      "'butt' | 'round'",
      'string | undefined',
      "Pen['size']",
      'Set<string>',
      '[number, number]',
    ].map((type) => invalid(ofType(type))),
    invalid(ofType('Font', "import type { Font } from './font.js';")),
    invalid(ofType('Size', 'type Size = Other; type Other = Size;')),
    ...[
      `${getter()} ${each} ${setter()}`,
      `${each} ${setter()} ${getter()}`,
      `${each} ${getter(': number', 'return 0;')} set size(size: number) {}`,
      `${each} ${getter()} ${each} ${setter()}`,
      `${each} static ${getter()} static ${setter()}`,
      `${each} ${getter('')} ${setter()}`,
      `${each} ${getter()} ${setter('')}`,
      `${each} ${getter(': number | undefined')} ${setter()}`,
      `${each} ${getter(': string|number')} ${setter(': number | string')}`,
    ].map((members) => invalid(inClass(members))),
    { ...invalid(constantGetter), ...legacy },
    invalid(withOptions("{ to: 'fontSize', missing: 'optional' }")),
    // A getter inherits neither of these.
    invalid(withOptions('{}', "@composite('backends', { result: 'primary', invoke: call })")),
    invalid(inClass(`@kept ${getter()} ${setter()}`, "const kept = forAll('backends');")),
    invalid(inClass(`${each} accessor size!: number;`), 'accessor'),
    invalid(inClass(`${each} accessor size = 10;`), 'accessor'),
  ],
});

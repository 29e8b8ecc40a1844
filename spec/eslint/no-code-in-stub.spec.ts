import plugin from '../../lib/eslint';
import { imports, tester } from '../support/rule-tester';

const inClass = (member) => `${imports} class Hub { ${member} }`;
const stub = (body, parameters = 'x, ...rest') =>
  inClass(`@forAll('sinks') async run(${parameters}) { ${body} }`);
const invalid = (code, ...ids) => ({ code, errors: ids.map((messageId) => ({ messageId })) });
const validating = (head, decorator) =>
  `${head} class Hub { @${decorator} init(config) { validate(config); } }`;

tester.run('no-code-in-stub', plugin.rules['no-code-in-stub'], {
  valid: [
    ...[
      '',
      '/* forwarded */;',
      'forwarded(x, ...rest);',
      'return forwarded();',
      'return await forwarded(x as number) as never;',
      'void forwarded(x!);',
      'forwarded(x); return this;',
      'return;',
      'return [];',
      'return this;',
      'return x;',
      'return -1;',
      'return ``;',
      'return undefined as never;',
      'return { width: 0, lines: [] };',
      'return new Map();',
      'return Promise.resolve([]);',
      'throw new Error(`Not decorated: ${x}`);',
    ].map((body) => stub(body)),
    stub('forwarded(a, b);', '{ a }, [b]'),
    stub('', '@Inject((token = 1) => token) x?: number'),
    inClass('run(x = 1) { const [y = 2] = x; validate(y); }'),
    inClass("@forAll('sinks', { args: ([size = 12]) => [size] }) run(size?: number) {}"),
    validating("import { forAll } from 'another-package';", "forAll('sinks')"),
    validating("import { forAll as each, composite as forAll } from 'forall-decorators';", "forAll('sinks')"),
    validating(`${imports} let each = forAll('sinks');`, 'each'),
    validating('const a = b, b = a;', 'a'),
    `${imports} function make(forAll) { ${validating('', "forAll('sinks')")} }`,
  ],
  invalid: [
    {
      code: validating(imports, "forAll('plugins')"),
      errors: [{ message: /never runs, because @forAll replaces init\. Move it .* the option 'to'/ }],
    },
    ...[
      ["import { forAll as each } from 'forall-decorators';", "each('sinks')"],
      ["import * as fan from 'forall-decorators';", "fan.forAll('sinks')"],
      ["import * as fan from 'forall-decorators'; const each = fan['forAll'];", "each('sinks')"],
      [`${imports} export const each = forAll('sinks') as MethodDecorator;`, 'each'],
      [`${imports} const first = forAll('sinks'), second = first;`, 'Other() @second'],
    ].map(([head, decorator]) => invalid(validating(head, decorator), 'statement')),
    ...[
      'return this.sinks.map((sink) => sink.run(x));',
      'return this.total;',
      'return !x;',
      'return `${x}`;',
      'return [compute()];',
      'return { ...x };',
      'return new Result(x);',
      'return Promise.resolve(x + 1);',
      'return forwarded(x).length;',
      'if (!x) throw new Error(); return forwarded(x);',
      'this.count++; return this;',
      'const [y = 1] = rest;',
    ].map((body) => invalid(stub(body), 'statement')),
    invalid(stub('before(); forwarded(x); after();'), 'statement', 'statement'),
    invalid(inClass("@forAll('sinks') set level(n) { this.own = n; }"), 'statement'),
    invalid(stub('', 'size = 12'), 'defaultValue'),
    invalid(stub('', '{ a: [b = 1] } = {}'), 'defaultValue', 'defaultValue'),
    invalid(
      stub("return forwarded(x.trim(), 'x', outer, x, ...rest.slice(1));"),
      ...Array(4).fill('argument'),
    ),
  ],
});

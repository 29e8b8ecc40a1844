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
      'return Status.Ok;',
      "return Codes.Http['Ok'] as never;",
      'return Promise.resolve({ status: Status.Ok });',
      'return Promise.reject(new Error());',
      'return Promise.reject(new Error(`Not decorated: ${x}`));',
      'return -Infinity;',
      'return new Uint8Array(0);',
      'return () => {};',
      'return () => undefined;',
      'return [, 1];',
      'forwarded(...rest);',
      'throw new Error(`Not decorated: ${x}`);',
    ].map((body) => stub(body)),
    stub('forwarded(a, b);', '{ a }, [b]'),
    stub('forwarded(b, a, c);', '{ a, b }, c'),
    validating(`${imports} const each = () => composite('parts');`, 'each()'),
    validating(`${imports} function each() { forAll('parts'); }`, 'each()'),
    validating(`${imports} function each() {}`, 'each()'),
    validating('const each = () => each();', 'each()'),
    validating('declare function each();', 'each()'),
    validating("import * as fan from 'forall-decorators';", "fan.composite('sinks')"),
    validating("import * as fan from 'another-package';", "fan.forAll('sinks')"),
    validating(`${imports} const { each } = forAll('sinks');`, 'each'),
    validating('declare const each;', 'each'),
    inClass("@forAll('sinks') run = (x = 1) => x;"),
    stub('forwarded(x satisfies number, ...(<never>rest));'),
    stub('', '@Inject((token = 1) => token) x?: number'),
    inClass('run(x = 1) { const [y = 2] = x; validate(y); }'),
    inClass("@forAll('sinks', { args: ([size = 12]) => [size] }) run(size?: number) {}"),
    inClass("@forAll('sinks', { args: ([a, b = 1]) => [b, a] }) run(a, b = 1) { forwarded(b, a); }"),
    inClass("@forAll('sinks', imported) run(size = 12) {}"),
    `${imports} const options = { ...options }; class Hub { @forAll('sinks', options) run(size = 12) {} }`,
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
      [`${imports} const each = forAll('sinks'); type each = typeof each;`, 'each'],
      [`${imports} const first = forAll('sinks'), second = first;`, 'Other() @second'],
      [`${imports} const each = (options) => forAll('parts', options);`, 'each({})'],
      [`${imports} const each = function () { return forAll('parts'); };`, 'each()'],
      [`${imports} function each(a); function each() { const a = forAll('parts'); return a; }`, 'each()'],
      [
        `${imports} const each = (o) => forAll('parts', o), quietly = () => each({}), kept = quietly();`,
        'kept',
      ],
    ].map(([head, decorator]) => invalid(validating(head, decorator), 'statement')),
    ...[
      'return this.sinks.map((sink) => sink.run(x));',
      'return this.total;',
      'return !x;',
      'throw x; return;',
      'return { a: 1, b: compute() };',
      'return Promise.resolve(1, compute());',
      'return x.length;',
      'return Status[x];',
      'return delete Cache.all;',
      'return () => x;',
      'return () => { stop(); };',
      'return Promise.all([]);',
      'return Other.resolve();',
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
    {
      code: stub('forwarded(y, x);', 'x, y'),
      errors: [{ message: /in the caller's order, not this one, because @forAll replaces run\. .*'args'/ }],
    },
    invalid(stub('forwarded(x, x);'), 'order'),
    invalid(stub('forwarded(...rest, x);'), 'order'),
    invalid(stub('forwarded(a, c, b);', 'a, { b }, c'), 'order'),
    { code: stub('', 'x = 1'), errors: [{ message: /default is never used, .* replaces run\. .*'args'/ }] },
    { code: stub('forwarded(1);'), errors: [{ message: /not this, .* replaces run\. .*'args'/ }] },
    invalid(stub('', 'size = 12'), 'defaultValue'),
    invalid(stub('', '{ a: [b = 1] } = {}'), 'defaultValue', 'defaultValue'),
    invalid(
      stub("return forwarded(x.trim(), 'x', outer, x, ...rest.slice(1));"),
      ...Array(4).fill('argument'),
    ),
  ],
});

describe('the other half of a getter and a setter', () => {
  const getter = "@forAll('sinks') get alpha() { return forwarded(); }";
  const ownSetter = inClass(
    `${getter} set alpha(n) { for (const sink of this.sinks) sink.alpha = Math.min(n, 1); }`,
  );
  const ownGetter = inClass(
    "get ['color']() { return this.sinks[0].color; } @forAll('sinks') set color(c) {}",
  );
  const byOption = { options: [{ experimentalDecorators: true }] };
  const byParser = { languageOptions: { parserOptions: { experimentalDecorators: true } } };

  tester.run('no-code-in-stub', plugin.rules['no-code-in-stub'], {
    valid: [
      ownSetter,
      ownGetter,
      { code: ownSetter, ...byParser, options: [{ experimentalDecorators: false }] },
      ...[
        'set alpha(n) { forwarded(n); }',
        'set alpha(n) {}',
        'set beta(n) { this.own = n; }',
        'set [alpha](n) { this.own = n; }',
        'static set alpha(n) { this.own = n; }',
      ].map((other) => ({ code: inClass(`${getter} ${other}`), ...byOption })),
    ],
    invalid: [
      { ...invalid(ownSetter, 'otherHalf'), ...byOption },
      { ...invalid(ownSetter, 'otherHalf'), ...byParser },
      {
        ...invalid(inClass(`${getter} set alpha(n) { forwarded(Math.min(n, 1)); }`), 'otherHalf'),
        ...byOption,
      },
      {
        code: ownGetter,
        ...byOption,
        errors: [{ message: /replaces both the getter and the setter of 'color'/ }],
      },
    ],
  });
});

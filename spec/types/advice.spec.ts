/**
 * Advice that is easy to follow into a silent fault. Each case makes a mistake, reads what it is told, and does that.
 * The mended program has to compile, pass our lint rules and give the right result.
 */
import { programsAfter, stubOf } from '../support/programs';

const preamble = `
  import { composite, forAll, forwarded, multimethod, type Settled } from 'forall-decorators';
  const drawn: string[] = [];
  class Pen {
    size = 10;
    tip = { color: 'black' };
    constructor(public id: number) {}
    draw(text = 'nothing', font = '') { drawn.push(text + font); }
    measure(text: string) { return text.length * this.id; }
    child() { return new Pen(this.id + 10); }
    async ping() {}
    async isDry() { return false; }
    async find() { return this.id === 1 ? undefined : 'found'; }
    async hold(signal?: AbortSignal) { return signal; }
  }
  type Marked = Pen & { mark?: number; value?: number };
  const [one, two] = [new Pen(1), new Pen(2)];`;

/** A class with these members over two pens. `use` is the body of a function that has an instance as `scene`. */
const scene = (members, use, { head = '', pens = 'one, two' } = {}) => `
  ${head} class Scene { pens = [${pens}]; ${members} }
  export async function main(scene = new Scene()) { ${use} }`;
const stub = (options, signature, use, more?) => scene(stubOf('pens', options, signature), use, more);

const { compiler, lint, run } = programsAfter(preamble);
const runTime = (code) =>
  run(code).then(
    () => 'no error',
    ({ message }) => message,
  );

const DRAW = "scene.draw('a'); return drawn;";
const tree = (options, type) => `
  class Tree {
    constructor(public id: string, public children: Tree[] = []) {}
    search(id: string): Tree | undefined { return id === this.id ? this : this.find(id); }
    @forAll('children', { to: 'search', ${options} }) find(id: string): ${type} { return forwarded(id); }
  }
  export const main = () => new Tree('root', [new Tree('twig', [new Tree('leaf')])]).find('leaf')?.id;`;
const property = (options, name, use, more?) =>
  scene(`declare ${name};`, use, { head: `@composite('pens', { ${options} })`, ...more });
const pair = (options, type, use, source = 'pens') =>
  scene(
    `get tips() { return this.pens.map(({ tip }) => tip); }
    @forAll('${source}', { ${options} }) get value(): ${type} { return forwarded(); }
    set value(value: ${type.replace('[]', '')}) { forwarded(value); }`,
    use,
  );

const guards = (options) => `
  interface Guard { allows(user: string): boolean }
  class Rule implements Guard { allows(user: string) { return user === 'root'; } }
  interface Guards extends Guard {}
  @composite('guards', { methods: Rule, ${options} }) class Guards { guards: Guard[] = [new Rule(), new Rule()]; }
  export const main = () => new Guards().allows('guest');`;

const cases = {
  'a search in a tree': {
    told: [compiler],
    mistake: tree("result: 'first'", 'Tree'),
    advice: 'add | undefined',
    mended: tree("result: 'first'", 'Tree | undefined'),
    gives: 'leaf',
  },
  'such a search without a result': {
    told: [compiler],
    mistake: tree('', 'Tree'),
    advice: "'first' with | undefined if it searches",
    mended: tree("result: 'first'", 'Tree | undefined'),
    gives: 'leaf',
  },
  "a logger's child": {
    told: [compiler],
    mistake: stub("result: 'primary'", 'child(): Scene', ''),
    advice: "'mirror' with the targets' type",
    mended: stub("result: 'mirror'", 'child(): Pen', "scene.child().draw('a'); return drawn;"),
    gives: ['a', 'a'],
  },
  'a boolean from targets that return nothing': {
    told: [compiler],
    mistake: stub('async: true', 'ping(): Promise<boolean>', ''),
    advice: "add the option result: 'settled'",
    mended: stub(
      "async: true, result: 'settled'",
      'ping(): Promise<Settled<void>[]>',
      'return (await scene.ping())[1].status;',
    ),
    gives: 'fulfilled',
  },
  'the same in a field': {
    told: [compiler],
    mistake: scene("@multimethod('pens', { async: true }) declare ping: () => Promise<boolean>;", ''),
    advice: "add the option result: 'settled'",
    mended: scene(
      "@multimethod('pens', { async: true, result: 'settled' }) declare ping: () => Promise<Settled<void>[]>;",
      'return (await scene.ping())[1].status;',
    ),
    gives: 'fulfilled',
  },
  'no promise declared': {
    told: [compiler],
    mistake: stub("result: 'all'", 'isDry(): boolean[]', ''),
    advice: 'write Promise<...> and add the option async: true',
    mended: stub(
      "result: 'all', async: true",
      'isDry(): Promise<boolean[]>',
      'scene.pens = []; return scene.isDry().then(String);',
    ),
    gives: '',
  },
  'a promise that is tested': {
    told: [runTime],
    mistake: stub("result: 'every', async: 'never'", 'isDry()', 'scene.isDry();'),
    advice: 'await the call and use async: true',
    mended: stub("result: 'every', async: true", 'isDry(): Promise<boolean>', 'return await scene.isDry();'),
    gives: false,
  },
  'a quorum for the first answer': {
    told: [compiler, runTime],
    mistake: stub("async: true, result: 'first', quorum: 1", 'find(): Promise<string | undefined>', ''),
    advice: /(?=.*emove the quorum to ask in turn).*even undefined can win/,
    mended: stub(
      "async: true, result: 'first'",
      'find(): Promise<string | undefined>',
      'return scene.find();',
    ),
    gives: 'found',
  },
  'cancel: true': {
    told: [compiler, runTime],
    mistake: stub('async: true, cancel: true', 'hold(signal?: AbortSignal): Promise<void>', ''),
    advice: /\{ arg/,
    mended: stub(
      "async: true, result: 'primary', cancel: { arg: 0 }",
      'hold(signal?: AbortSignal): Promise<AbortSignal | undefined>',
      'const caller = new AbortController(), own = await scene.hold(caller.signal); caller.abort(); return own?.aborted;',
    ),
    gives: true,
  },
  'a method that one target lacks': {
    told: [compiler, runTime],
    mistake: stub('', 'draw(text: string): void', DRAW, { pens: 'one, new Date()' }),
    advice: /^(?!.*'skip'.*'optional').*missing: 'optional'/s,
    mended: stub("missing: 'optional'", 'draw(text: string): void', DRAW, { pens: 'one, new Date()' }),
    gives: ['a'],
  },
  'an added method that one target lacks': {
    told: [compiler],
    mistake: property("methods: ['draw']", "draw: Pen['draw']", DRAW, { pens: 'one, new Date()' }),
    advice: "use missing: 'optional'",
    mended: property("methods: ['draw'], missing: 'optional'", "draw: Pen['draw']", DRAW, {
      pens: 'one, new Date()',
    }),
    gives: ['a'],
  },
  'a property that the targets lack at first': {
    told: [compiler, runTime],
    mistake: property("properties: ['mark']", 'mark?: number', 'scene.mark;'),
    advice: "missing: 'optional'",
    mended: property(
      "properties: ['mark'], missing: 'optional'",
      'mark?: number',
      'scene.mark ??= 3; return [scene.mark, Object(two).mark];',
      { pens: 'one as Marked, two as Marked' },
    ),
    gives: [3, 3],
  },
  'a getter and a setter for such a property': {
    told: [compiler, runTime],
    mistake: pair("result: 'primary'", 'number | undefined', 'scene.value;'),
    advice: "missing: 'optional'",
    mended: pair(
      "result: 'primary', missing: 'optional'",
      'number | undefined',
      'scene.value ??= 3; return Object(two).value;',
    ).replace('[one, two]', '[one, two] as Marked[]'),
    gives: 3,
  },
  'a property of an absent target': {
    told: [runTime],
    mistake: property("properties: ['size']", 'size: number', 'scene.size;', { pens: 'false, two' }),
    advice: /Take it out of the collection\.$/,
    mended: property("properties: ['size']", 'size: number', 'return scene.size;', { pens: 'two' }),
    gives: 10,
  },
  'a path to a property': {
    told: [compiler, runTime],
    mistake: pair("result: 'primary', to: 'tip.color'", 'string', 'scene.value;'),
    advice: 'make the nested objects the collection',
    mended: pair(
      "result: 'primary', to: 'color'",
      'string',
      "scene.value = 'red'; return [scene.value, two.tip.color];",
      'tips',
    ),
    gives: ['red', 'red'],
  },
  'a setter of another type': {
    told: [compiler],
    mistake: scene("@forAll('pens') set size(size: string) {}", ''),
    advice: "the setter's value does not fit the targets' property: declare the same type",
    mended: scene("@forAll('pens') set size(size: number) {}", 'scene.size = 3; return two.size;'),
    gives: 3,
  },
  'targets that are functions': {
    told: [runTime],
    mistake: stub('', 'draw(text: string): void', DRAW, { pens: 'one.draw' }),
    advice: 'call the function itself with "invoke"',
    mended: stub('invoke: (pen, args) => pen(...args)', 'draw(text: string): void', DRAW, {
      pens: 'one.draw',
    }),
    gives: ['a'],
  },
  'targets that are promises': {
    told: [runTime],
    mistake: stub('', 'draw(text: string): void', DRAW, { pens: 'Promise.resolve(one)' }),
    advice: 'Await it before it goes into the collection',
    mended: stub('', 'draw(text: string): void', `scene.pens = [await Promise.resolve(one)]; ${DRAW}`),
    gives: ['a'],
  },
  '@forAll on a field': {
    told: [compiler, runTime],
    mistake: scene("@forAll('pens') draw = (text: string) => {};", DRAW),
    advice: '@multimethod, and give the field no value',
    mended: scene("@multimethod('pens') declare draw: (text: string) => void;", DRAW),
    gives: ['a', 'a'],
  },
  '@multimethod on a method': {
    told: [runTime],
    mistake: scene("@multimethod('pens') measure() {}", ''),
    advice: "Use @forAll, with result: 'all'",
    mended: stub("result: 'all'", 'measure(text: string): number[]', "return scene.measure('a');"),
    gives: [1, 2],
  },
  'a member that is passed around': {
    told: [runTime],
    mistake: stub('', 'draw(): void', "['event'].forEach(scene.draw);"),
    advice: 'Bind it with an arrow function',
    mended: stub('', 'draw(): void', "['event'].forEach(() => scene.draw()); return drawn;"),
    gives: ['nothing', 'nothing'],
  },
  'a default in a stub': {
    told: [lint, runTime],
    mistake: stub('', 'draw(text: string, size = 12): void', ''),
    advice: 'args: ([text, size = 12]) => [text, size]',
    mended: stub(
      'args: ([text, size = 12]) => [text, String(size)]',
      'draw(text: string, size?: number): void',
      DRAW,
    ),
    gives: ['a12', 'a12'],
  },
  'a getter of an array beside a setter': {
    told: [compiler],
    mistake: pair("to: 'size'", 'number[]', ''),
    advice: "add the option result: 'all'",
    mended: pair("to: 'size', result: 'all'", 'number[]', 'scene.value = 12; return scene.value;'),
    gives: [12, 12],
  },
  'a getter of another type': {
    told: [compiler],
    mistake: pair("to: 'size'", 'string', ''),
    advice: "the getter's type is not that of the targets' property",
    mended: pair("to: 'size'", 'number', 'scene.value += 2; return [one.size, two.size];'),
    gives: [12, 12],
  },
  'a void field over targets that answer': {
    told: [compiler],
    mistake: scene("@multimethod('pens') declare measure: (text: string) => void;", ''),
    advice: "add the option result: 'none'",
    mended: scene(
      "@multimethod('pens', { result: 'none' }) declare measure: (text: string) => void;",
      "return typeof scene.measure('a');",
    ),
    gives: 'undefined',
  },
  "'every' over targets that return nothing": {
    told: [compiler],
    mistake: stub("async: true, result: 'every'", 'ping(): Promise<boolean>', ''),
    advice: "use result: 'settled'",
    mended: stub(
      "async: true, result: 'settled'",
      'ping(): Promise<Settled<void>[]>',
      'return (await scene.ping()).length;',
    ),
    gives: 2,
  },
  'a property among the methods': {
    told: [compiler],
    mistake: property("methods: ['size']", 'size: number', ''),
    advice: 'list it in the option properties',
    mended: property("properties: ['size']", 'size: number', 'scene.size = 3; return two.size;'),
    gives: 3,
  },
  'one boolean from an added method': {
    told: [compiler],
    mistake: guards(''),
    advice: "add the option result, such as 'every'",
    mended: guards("result: 'every'"),
    gives: false,
  },
  ...Object.fromEntries(
    ['size = 12;', 'constructor(public size = 12) {}'].map((field) => [
      `a property that is hidden by ${field}`,
      {
        told: [runTime],
        mistake: scene(field, '', { head: "@composite('pens', { properties: ['size'] })" }),
        advice: /Write "declare size: …".* assign .* in the constructor/,
        mended: property(
          "properties: ['size']",
          'size: number; constructor(size = 12) { this.size = size; }',
          'return [one.size, two.size];',
        ),
        gives: [12, 12],
      },
    ]),
  ),
  'a shutdown hook in a field': {
    told: [lint],
    mistake: scene("@multimethod('pens', { to: 'draw' }) declare onApplicationShutdown: () => void;", ''),
    advice: 'Add the option args: () => []',
    mended: scene(
      "@multimethod('pens', { to: 'draw', args: () => [] }) declare onApplicationShutdown: () => void;",
      "Reflect.apply(scene.onApplicationShutdown, scene, ['SIGTERM']); return drawn;",
    ),
    gives: ['nothing', 'nothing'],
  },
};

test.each(Object.entries(cases))('%s', async (_, { told, mistake, advice, mended, gives }) => {
  for (const teller of told) expect(await teller(mistake)).toMatch(advice);
  expect([compiler(mended), lint(mended)]).toEqual(['', '']);
  expect(await run(mended)).toEqual(gives);
});

import * as library from 'forall-decorators';
import { editor } from '../support/editor';
import { caught } from '../support/helpers';
import { read } from '../support/markdown';

const preamble = `
  import { composite, forAll, multicast, multimethod } from 'forall-decorators';
  interface Sink { level: number; log(line: string, ms: number): void; flush?(): void }
  const shared = { errors: 'collect' };
`;
const fields = 'sinks: Sink[] = []; backends: Sink[] = []; private hidden: Sink[] = [];';

const using = {
  forAll: (args) =>
    `${preamble} class Logger { ${fields} @forAll(${args}) log(line: string, ms: number) {} }`,
  multimethod: (args) =>
    `${preamble} class Logger { ${fields} @multimethod(${args}) accessor log!: Sink['log'] }`,
  composite: (args) => `${preamble} @composite(${args}) class Logger { ${fields} log() {} }`,
};
const decorators = Object.keys(using);
const withOptions = (options) => [
  ...decorators.map((name) => using[name](`'sinks', ${options}`)),
  using.multimethod(options),
];

describe.each([false, true])('with experimentalDecorators: %p', (experimentalDecorators) => {
  const { completions, errors } = editor({ experimentalDecorators });
  // The compiler also offers what has been typed so far.
  const offered = (code) => completions(code).filter(Boolean);

  test.each(decorators)("%s offers the class's public names as the source, and allows others", (name) => {
    expect(offered(using[name]("'§'"))).toEqual(['backends', 'log', 'sinks']);
    expect(offered(using[name]("'§', { reverse: true }"))).toEqual(['backends', 'log', 'sinks']);
    expect(errors(using[name]("'hidden'"))).toEqual([]);
    expect(errors(using[name]("'other' as string, { to: 'other' as string }"))).toEqual([]);
  });

  test("the targets' members are offered in to, methods and properties", () => {
    for (const code of [
      ...withOptions("{ to: '§' }"),
      using.forAll("'hidden', { where: (sink) => sink.level > 0, to: '§' }"),
      using.composite("'sinks', { methods: ['§'] }"),
      using.composite("'sinks', { properties: ['§'] }"),
    ]) {
      expect(offered(code)).toEqual(['flush', 'level', 'log']);
    }
  });

  test.each([
    ['{ timeOut: 5 }', /unknown option: use .*timeout/, 500],
    ['{ where: (sink) => sink.level > 0, parallel: true }', /unknown option: use .*concurrency/, 500],
    ["{ errors: 'colect' }", /use 'stop', 'fail-fast', 'collect'/, 500],
    ["{ result: 'any' }", /use 'none', 'all'/, 500],
    ["{ missing: 'ignore' }", /use 'throw', 'skip'/, 500],
    ["{ async: 'always' }", /use true, false or 'never'/, 500],
    ["{ quorum: 'most' }", /use a number, 'majority'/, 500],
    ["{ concurrency: '2' }", /use a number/, 500],
    ["{ timeout: '1s' }", /use milliseconds/, 500],
    ['{ timeout: (line, ms) => ms }', /a function of one args list/, 1000],
    ['{ signal: { aborted: false } }', /a function of one args list/, 1000],
    ['shared', /add as const/, 1000],
  ])('the error for %s says %p, in under %p characters', (options, fix, limit) => {
    for (const code of withOptions(options)) {
      const messages = errors(code).join('\n');
      expect(messages).toMatch(fix);
      expect(messages.length).toBeLessThan(limit);
    }
  });

  test.each([
    ['timeout: (args, sink) => sink.level', /use \{ each \}/],
    ["errors: 'colect', where: (sink) => sink.level > 0", /use 'stop'/],
    ['timeOut: 5, where: (sink) => sink.level > 0', /unknown option/],
  ])('the mistake in %s brings no error about another option', (mistake, fix) => {
    const options = `'sinks', { to: 'flush', missing: 'optional', ${mistake} }`;
    for (const code of [using.forAll(options).replace(') log(', ') renamed('), using.multimethod(options)]) {
      expect(errors(code).filter((error) => !/implicitly/.test(error))).toEqual([expect.stringMatching(fix)]);
    }
  });

  test.each([
    [using.forAll("'sinks', { other: 1 }"), (options) => library.defineForAll(class {}, 'a', 'b', options)],
    [using.composite("'sinks', { other: 1 }"), (options) => library.composite('a', options)(class {})],
    [`${preamble} multicast([], { other: 1 })`, (options) => library.multicast([], options)],
  ])('the options listed for an unknown one are those that the run time takes (%#)', (code, use) => {
    const error = caught(() => use({ other: 1 }));
    expect(error).toBeInstanceOf(library.UsageError);
    const listed = (text) =>
      /use ([\w, ]+)/i
        .exec(text)[1]
        .split(/, | or /)
        .sort();
    expect(listed(errors(code)[0])).toEqual(listed(error.message));
  });
});

test('every exported type has hover text', () => {
  const { hover } = editor({});
  const names = [...read('lib/index.ts').matchAll(/export type \{ (.+) \}/g)].flatMap(([, list]) =>
    list.split(', '),
  );
  expect(names).toContain('Settled');
  const hoverOf = (name) =>
    hover(`import type * as library from 'forall-decorators'; let x: library.§${name};`);
  expect(names.filter((name) => hoverOf(name).length < 20)).toEqual([]);
});

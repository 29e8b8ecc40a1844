/** The scanner against a real parser, on the classes of installed packages. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, tokTypes } from 'acorn';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { scan } from '../../lib/decorators/code-text';
import { filesWithin, root } from '../support/run';

const PACKAGES = [
  '@nestjs/core',
  'chart.js/dist',
  'eslint/lib',
  'fast-check/lib',
  'pdfkit/js',
  'rollup/dist/es',
  'winston/lib',
];
const MAX_LENGTH = 300_000;

/** A seeded choice of files with a class. */
function sample(count) {
  const sources = PACKAGES.flatMap((name) => filesWithin(join('node_modules', name), '.js').sort())
    .map((file) => readFileSync(join(root, file), 'utf8'))
    .filter((source) => source.length < MAX_LENGTH && /^\s*class \w|= class\b/m.test(source));
  return fc.sample(fc.shuffledSubarray(sources, { minLength: count, maxLength: count }), {
    seed: 1,
    numRuns: 1,
  })[0];
}

/** Each class in a file, with what the scanner should make of it, worked out from the parser's tokens. */
function classesIn(source) {
  const tokens = [];
  const options = { ecmaVersion: 'latest', allowImportExportEverywhere: true, onToken: tokens };
  const found = [];
  const visit = (node) => {
    if (node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression') found.push(node);
    else if (typeof node === 'object' && node !== null) Object.values(node).forEach(visit);
  };
  visit(parse(source, options));
  return found.map(({ start, end }) => ({
    text: source.slice(start, end),
    expected: inOurTerms(
      source,
      tokens.filter((token) => token.start >= start && token.end <= end),
    ),
  }));
}

function inOurTerms(source, tokens) {
  const literal = (content) => (/^[\w$]+$/.test(content) ? `"${content}"` : '""');
  const lines = [];
  let depth = 0;
  for (const [i, { type, start, end }] of tokens.entries()) {
    const [before, after, text] = [tokens[i - 1], tokens[i + 1], source.slice(start, end)];
    if (before && /[\n\r]/.test(source.slice(before.end, start))) lines.push(`${depth} \n`);
    if ([tokTypes.parenR, tokTypes.bracketR, tokTypes.braceR].includes(type)) depth--;

    let texts = text.match(/\.{3}|\+\+|--|[\w$#\\\P{ASCII}]+|[^]/gu) ?? [];
    if (type === tokTypes.string) texts = [literal(text.slice(1, -1))];
    else if (type === tokTypes.regexp) texts = ['""'];
    else if (type === tokTypes.dollarBraceL) texts = ['${'];
    else if (type === tokTypes.backQuote) texts = [];
    else if (type === tokTypes.template || type === tokTypes.invalidTemplate)
      texts =
        after.type === tokTypes.backQuote ? [before.type === tokTypes.backQuote ? literal(text) : '""'] : [];
    lines.push(...texts.map((each) => `${depth} ${each}`));

    if ([tokTypes.parenL, tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL].includes(type)) depth++;
  }
  return lines;
}

/** The parser does not say how many line breaks lie between two tokens. */
const scanned = (text) =>
  scan(text)
    ?.filter((token, i, all) => token.text !== '\n' || all[i - 1].text !== '\n')
    .map(({ text, depth }) => `${depth} ${text}`);

const sources = sample(150);

test.each([
  ['as shipped', (source) => source],
  ['minified', (source) => transformSync(source, { minify: true }).code],
])('it gives the tokens that acorn gives, for classes %s', (_, prepare) => {
  const classes = sources.map(prepare).flatMap(classesIn);
  expect(classes.length).toBeGreaterThan(150);
  const answers = classes.map(({ text, expected }) => ({ text, expected, actual: scanned(text) }));
  const sure = answers.filter(({ actual }) => actual);
  for (const { actual, expected } of sure) expect(actual.join(' ')).toBe(expected.join(' '));
  // The one thing that may leave it in doubt about valid code.
  expect(answers.filter(({ actual, text }) => !actual && !/\}\s*\/[^/*]/.test(text))).toEqual([]);
  expect(sure.length / classes.length).toBeGreaterThan(0.98);
});

test.each([
  "`${'`'}`",
  '`a${`b${c}/*`}d${{ e: `}` }.e}//`',
  'String.raw`\\u${1}\\``',
  'a / b / (c) / d[0] / "e" / `f` / /g/i / 1. / h++ / i-- / j.in / k?.if(l) / this.#m / 2',
  '[/[/"]/, .../\\/\'/.exec(a), typeof /"/, a ? /"/ : !/"/, `${/"/}`]',
  '() => { if (a) /"/.test(b); else /"/.test(c); while (d) /"/; for (;;) /"/; return /"/; }',
  'größe\u00a0/* a\n b */ + c // d\r + e',
])('it agrees with acorn on %p', (code) => {
  const [{ text, expected }] = classesIn(`class A { #m; a = ${code} }`);
  expect(scanned(text)).toEqual(expected);
});

test.each(['{} / 2', '(]', '(', ')', '"a', '"a\n"', '/a', '`a', '`${a}', '/* a'])(
  'it is in doubt about %p',
  (text) => {
    expect(scan(text)).toBeUndefined();
  },
);

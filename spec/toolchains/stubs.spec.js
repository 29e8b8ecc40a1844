/** A user's tests and their production build must read a stub alike. */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { globals, programWith, right, wrong } = require('../support/stubs');
const { bundled, compilers, istanbul, minifiers, stryker } = require('./stub-builds');
const { folderWith, run, tool } = require('./tools');

const everyStub = programWith({ ...right, ...wrong });

/** A minifier inlines a helper that is used only once, so these are also built with no other stub beside them. */
const alone = (...names) => names.map((name) => programWith({ [name]: right[name] }));
const withHelpers = alone(...Object.keys(right).filter((name) => /^async|pattern/.test(name)));
const fewAlone = alone('plain', 'no parameter', 'async', 'async and empty', 'none, with args');

/** Runs each program in one process, and gives what each reports. */
function reportsOf(programs, extension = 'mjs') {
  const files = Object.fromEntries(programs.map((code, index) => [`${index}.${extension}`, code]));
  const main = `
    const reports = [];
    for (const file of ${JSON.stringify(Object.keys(files))}) {
      (${globals})(reports[reports.length] = {});
      await import('./' + file);
    }
    console.log(JSON.stringify(reports));`;
  return JSON.parse(run(folderWith({ ...files, 'main.mjs': main }), process.execPath, 'main.mjs'));
}

/** The wrong stubs that a build may hide. Every other build refuses them. */
function hiddenBy(build) {
  const isMinified = /minified by|bundled/.test(build);
  const isOld = /es5|ie 11|safari/.test(build);
  return Object.entries({
    // These become uses of `arguments`, or the unused parameter is removed.
    'a default': isOld && !/tsc/.test(build),
    'all but the rest': isOld || isMinified,
    'async, with a changed argument': /ie 11/.test(build),
    // With its name gone, this looks like a destructured parameter.
    'a property of an argument': isMinified,
    // With the callee's name gone, this looks like a placeholder.
    'none of them': isMinified,
    // The minifier inlines the compiler's helper for `for … of`.
    'a loop': isOld && isMinified,
  }).flatMap(([name, isHidden]) => (isHidden ? name : []));
}

function expectAgreement(build, reports) {
  for (const report of reports) {
    const names = Object.keys(report).filter((name) => name in right);
    expect(names).not.toEqual([]);
    // For ES5, Babel leaves nothing of an `async` method to read but `body.apply(this, arguments)`.
    const countOf = (name) => (/ie 11/.test(build) && name.startsWith('async') ? 5 : right[name][1]);
    expect(report).toMatchObject(Object.fromEntries(names.map((name) => [name, countOf(name)])));
  }
  expect(Object.keys(reports[0])).toHaveLength(Object.keys({ ...right, ...wrong }).length);
  const missed = Object.keys(wrong).filter((name) => reports[0][name] !== 'refused');
  expect(hiddenBy(build)).toEqual(expect.arrayContaining(missed));
}

describe.each([
  ['legacy', true],
  ['standard', false],
])('under %s decorators', (_, legacy) => {
  describe.each(Object.entries(compilers))('%s', (name, compile) => {
    const compiled = () => [everyStub, ...withHelpers].map((code) => compile(code, legacy));
    let programs;

    test.each(Object.entries(minifiers))('%s', (how, minify) => {
      programs ??= compiled();
      expectAgreement(`${name}, ${how}`, reportsOf(programs.map(minify)));
    });

    test('as CommonJS', () => {
      expectAgreement(name, reportsOf([compile(everyStub, legacy, 'commonjs')], 'cjs'));
    });
  });

  describe.each(['tsc 6 for es2015', 'tsc 6 for es2022'])('with %s', (name) => {
    const compile = (code) => compilers[name](code, legacy);

    test('istanbul', () => expectAgreement(name, reportsOf([istanbul(compile(everyStub))])));
    test('Stryker', () => expectAgreement(name, reportsOf([compile(stryker(everyStub))])));
  });
});

describe.each(['tsc 6 for es2015', 'tsc 6 for es2022'])('bundled with the library, after %s', (name) => {
  const programs = () => [everyStub, ...fewAlone].map((code) => compilers[name](code, true));

  test.each(['Rollup', 'Vite', 'webpack', 'esbuild'])('by %s', (bundler) => {
    expectAgreement(`${name}, bundled by ${bundler}`, reportsOf(bundled(bundler, programs())));
  });

  test('by Rollup and terser', () => {
    const minified = bundled('Rollup', programs()).map(minifiers['minified by terser']);
    expectAgreement(`${name}, bundled by Rollup and terser`, reportsOf(minified));
  });
});

test('Vitest', () => {
  const folder = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'stubs.ts': everyStub,
    'stubs.test.js': `
      import { writeFileSync } from 'node:fs';
      test('stubs', async () => {
        const seen = {};
        (${globals})(seen);
        await import('./stubs.ts');
        writeFileSync('seen.json', JSON.stringify(seen));
      });`,
  });
  run(folder, process.execPath, tool('vitest/vitest.mjs'), 'run', '--globals');
  expectAgreement('Vitest', [JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))]);
});

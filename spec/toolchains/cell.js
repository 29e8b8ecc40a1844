const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { copyOf } = require('./tools');

/** A folder with the fixture, a tsconfig, and only the spellings named. `noEval` leaves out what has `Function()`. */
exports.prepare = function prepare({
  legacy,
  define,
  spellings = legacy ? ['accessor', 'declare'] : ['accessor'],
  noEval = false,
}) {
  const folder = copyOf('fixture');
  const file = join(folder, 'observe.ts');
  const source = readFileSync(file, 'utf8').replace(/\/\/ #if (\w+)[^]*?\/\/ #endif/g, (block, name) =>
    spellings.includes(name) || (name === 'eval' && !noEval) ? block : '',
  );
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    experimentalDecorators: legacy,
    useDefineForClassFields: define,
  };
  writeFileSync(file, source);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['observe.ts'] }));
  return { folder, file, source, legacy, define, spellings };
};

/**
 * What the fixture must see. Toolchains may differ in two ways, which docs/toolchains.md lists: whether a plain
 * field would hide its member and is refused (`hidesBare`), and whether it stays on the instance (`keepsOwn`).
 */
exports.expected = function expected(
  { legacy, define, spellings },
  { hidesBare = legacy && define, keepsOwn = false } = {},
) {
  const works = [[2, 4], true, 1];
  return {
    listed: ['flush', 'level', 'levels', 'measure', 'measure'],
    methods: [
      [1, 2],
      [1, 2],
      [0, 1, 2],
    ],
    levels: [3, 3],
    errors: [false, true],
    asyncWhenEmpty: true,
    catchAll: [1, 2],
    multicast: [1, 2],
    spellings: {
      bare: hidesBare ? 'UsageError' : [[2, 4], !keepsOwn, 1],
      withDefaults: hidesBare ? 'UsageError' : [[4, 2], !keepsOwn, 1],
      ...Object.fromEntries(spellings.map((name) => [name, works])),
    },
  };
};

exports.modes = [true, false].flatMap((legacy) =>
  [true, false].map((define) => [
    `${legacy ? 'legacy' : 'standard'}, fields ${define ? 'defined' : 'assigned'}`,
    { legacy, define },
  ]),
);

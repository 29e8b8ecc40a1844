/** The Jest projects: the same specs, compiled and configured in different ways. */
const { join } = require('node:path');

function project(name, testMatch, compilerOptions, codegen = true) {
  const tsconfig = { target: 'es2022', module: 'commonjs', isolatedModules: true, ...compilerOptions };
  return {
    displayName: codegen ? name : `${name} no-codegen`,
    rootDir: join(__dirname, '../..'),
    testMatch: testMatch.map((pattern) => `<rootDir>/spec/${pattern}.spec.ts`),
    transform: { '\\.ts$': ['ts-jest', { tsconfig: { ...tsconfig, moduleResolution: 'bundler' } }] },
    moduleNameMapper: { '^forall-decorators$': '<rootDir>/lib', '^(\\..*)\\.js$': ['$1', '$1.js'] },
    modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/spec/toolchains'],
    setupFiles: ['<rootDir>/spec/support/setup.ts'],
    globals: { MODE: { ...compilerOptions, codegen } },
  };
}

const standard = { experimentalDecorators: false };

/** @param fields `'define'` or `'assign'`, as `useDefineForClassFields` is on or off. */
exports.behaviour = (protocol, fields, { codegen }) =>
  project(
    `${protocol} ${fields}`,
    [
      ...[
        'decorators/*',
        `decorators/${protocol}/*`,
        'mirrors/*',
        'objects/*',
        'dispatch/!(model)',
        'options/*',
        'signals/*',
        'fast-path/!(codegen)',
      ],
      // `!(nest)` leaves out every name that begins with "nest".
      ...['hosts/!(nest)', `hosts/${protocol}/!(nest)`, `hosts/${protocol}/nestjs-*`],
    ],
    { experimentalDecorators: protocol === 'legacy', useDefineForClassFields: fields === 'define' },
    codegen,
  );

exports.decoratorMetadata = ({ codegen }) =>
  project(
    'decorator-metadata',
    ['hosts/nest', 'hosts/legacy/nest', 'decorators/metadata/*'],
    { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields: true },
    codegen,
  );

exports.random = ({ codegen }) =>
  withShare(1, project('random', ['dispatch/model', 'fast-path/codegen'], standard, codegen));

exports.modelSample = () => withShare(0.01, project('model sample', ['dispatch/model'], standard));

/** @param share How much of each of the model's seeded series is run. */
function withShare(share, config) {
  return { ...config, globals: { MODE: { ...config.globals.MODE, share } } };
}

exports.built = () => ({
  ...project(
    'built package',
    ['docs/!(strict-lint)', 'recipes/*', 'memory/!(scale)', 'package/*', 'source/*', 'types/*', 'eslint/*'],
    standard,
  ),
  // The other projects cover the rest.
  coveragePathIgnorePatterns: ['<rootDir>/lib/(?!eslint)'],
});

exports.strictLint = () => project('strict lint', ['docs/strict-lint'], standard);

exports.scale = ({ codegen }) => project('scale', ['memory/scale'], standard, codegen);

const protocols = {
  legacy: { experimentalDecorators: true },
  standard: { experimentalDecorators: false },
};

function project(name, testMatch, compilerOptions, codegen = true) {
  const tsconfig = { target: 'es2022', module: 'commonjs', isolatedModules: true, ...compilerOptions };
  return {
    displayName: name,
    testMatch: testMatch.map((pattern) => `<rootDir>/spec/${pattern}.spec.ts`),
    transform: { '\\.ts$': ['ts-jest', { tsconfig: { ...tsconfig, moduleResolution: 'bundler' } }] },
    moduleNameMapper: { '^forall-decorators$': '<rootDir>/lib', '^(\\..*)\\.js$': ['$1', '$1.js'] },
    modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/spec/toolchains'],
    setupFiles: ['<rootDir>/spec/support/setup.ts'],
    globals: { MODE: { ...compilerOptions, codegen } },
  };
}

const projects = [true, false].flatMap((codegen) => {
  const suffix = codegen ? '' : ' no-codegen';
  return [
    ...Object.entries(protocols).flatMap(([protocol, options]) =>
      [true, false].map((useDefineForClassFields) =>
        project(
          `${protocol} ${useDefineForClassFields ? 'define' : 'assign'}${suffix}`,
          [
            'decorators/*',
            `decorators/${protocol}/*`,
            'objects/*',
            'dispatch/!(model|scale)',
            'hosts/!(nest)',
            `hosts/${protocol}/!(nest)`,
          ],
          { ...options, useDefineForClassFields },
          codegen,
        ),
      ),
    ),
    project(`engine${suffix}`, ['dispatch/@(model|scale)', 'fast-path/*'], protocols.standard, codegen),
    project(
      `decorator-metadata${suffix}`,
      ['hosts/nest', 'hosts/legacy/nest', 'decorators/metadata/*'],
      { ...protocols.legacy, emitDecoratorMetadata: true, useDefineForClassFields: true },
      codegen,
    ),
  ];
});

module.exports = {
  projects: [...projects, project('built package', ['built/*', 'types/*'], protocols.standard)],
  collectCoverageFrom: ['lib/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95, functions: 95, lines: 95 } },
  testTimeout: 120_000,
};

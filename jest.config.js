const { behaviour, built, decoratorMetadata, random } = require('./spec/support/projects');

// The other combinations are in spec/matrix.config.js.
module.exports = {
  projects: [
    behaviour('standard', 'define', { codegen: true }),
    behaviour('legacy', 'define', { codegen: false }),
    decoratorMetadata({ codegen: true }),
    random({ codegen: true, share: 0.25 }),
    built(),
  ],
  collectCoverageFrom: ['lib/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95, functions: 95, lines: 95 } },
  testTimeout: 120_000,
};

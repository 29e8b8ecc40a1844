const { decoratorMetadata, modelSample } = require('./spec/support/projects');
const { quickParts } = require('./spec/support/split');

// Each project that counts towards coverage instruments all of lib/ anew, which takes seconds.
const uncounted = (project) => ({ ...project, coveragePathIgnorePatterns: ['<rootDir>/lib'] });

// The slow specs and the other combinations are in spec/matrix.config.js.
module.exports = {
  projects: [...quickParts, ...[decoratorMetadata({ codegen: true }), modelSample()].map(uncounted)],
  collectCoverageFrom: ['lib/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95, functions: 95, lines: 95 } },
  testTimeout: 120_000,
};

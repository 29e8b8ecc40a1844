const { behaviour, decoratorMetadata, random, scale, strictLint } = require('./support/projects');
const { slowParts } = require('./support/split');

// All that jest.config.js leaves out: the slow specs, the other combinations, the whole model, scale and strict lint rules.
module.exports = {
  projects: [
    ...slowParts,
    behaviour('standard', 'define', { codegen: false }),
    behaviour('standard', 'assign', { codegen: true }),
    behaviour('standard', 'assign', { codegen: false }),
    behaviour('legacy', 'define', { codegen: true }),
    behaviour('legacy', 'assign', { codegen: true }),
    behaviour('legacy', 'assign', { codegen: false }),
    decoratorMetadata({ codegen: false }),
    random({ codegen: true }),
    random({ codegen: false }),
    scale({ codegen: true }),
    scale({ codegen: false }),
    strictLint(),
  ],
  testTimeout: 120_000,
};

const { cpSync, mkdtempSync, realpathSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { root, run, tool } = require('./tools');

/** Packs the library, and installs it in a project outside the checkout. */
module.exports = () => {
  const consumer = realpathSync(mkdtempSync(join(tmpdir(), 'consumer-')));
  const name = run(root, 'npm', 'pack', '--pack-destination', consumer).trim().split('\n').at(-1);
  const tarball = join(consumer, name);
  writeFileSync(join(consumer, 'package.json'), '{ "private": true, "type": "module" }');
  run(consumer, 'npm', 'install', tarball);
  for (const copy of ['reflect-metadata-0.1', 'reflect-metadata-0.2']) {
    cpSync(tool(copy), join(consumer, 'node_modules', copy), { recursive: true });
  }
  Object.assign(process.env, { CONSUMER: consumer, TARBALL: tarball });
};

const { execFileSync } = require('node:child_process');
const { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { config } = require('./package.json');

exports.root = join(__dirname, '../..');
exports.tool = (path) => join(__dirname, 'node_modules', path);

exports.nodes = ['node-20', 'node-22', 'node-24', 'node-26'];

/** An install without a lock file resolves as of this time. docs/internals.md says how to move it. */
const releasesBefore = (exports.releasesBefore = process.env.RELEASES_BEFORE || config.releasesBefore);

const quiet = { NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NEXT_TELEMETRY_DISABLED: '1' };
const installs = {
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  // npm finds this in the environment, also when npx or another tool starts it.
  npm_config_before: releasesBefore,
  // With this, a warm cache's lists of versions could be older than that date.
  npm_config_prefer_offline: 'false',
};
const env = (exports.env = { ...process.env, ...quiet, ...installs });

exports.run = (cwd, command, ...args) => {
  try {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 590_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
};

/** A new folder with these files, inside the project that has the tarball installed. */
exports.folderWith = (files) => {
  const folder = mkdtempSync(join(process.env.CONSUMER, 'cell-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
};

/** A copy of `folder` inside the project that has the tarball installed. */
exports.copyOf = (folder) => {
  const copy = mkdtempSync(join(process.env.CONSUMER, 'cell-'));
  cpSync(join(__dirname, folder), copy, { recursive: true });
  return copy;
};

/** Such a copy, with the trials' helpers and these of the suite's packages beside it. */
exports.trialOf = (folder, packages) => {
  const copy = exports.copyOf(folder);
  for (const file of ['fan-out.js', 'loopback.js']) cpSync(join(__dirname, file), join(copy, file));
  exports.linkPackages(copy, packages);
  return copy;
};

/** Runs a trial's main.js in one of the suite's Nodes, and gives what it prints. */
exports.runTrial = (folder, node, ...args) =>
  JSON.parse(exports.run(folder, exports.tool(`${node}/bin/node`), '--expose-gc', 'main.js', ...args));

/** Makes these packages importable in a folder. By default they are the suite's own. */
exports.linkPackages = (folder, packages, from = exports.tool('')) => {
  mkdirSync(join(folder, 'node_modules'));
  for (const name of packages) symlinkSync(join(from, name), join(folder, 'node_modules', name));
};

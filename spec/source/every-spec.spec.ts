import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scripts } from '../../package.json';
import { read } from '../support/markdown';
import { node, root } from '../support/run';

/** The files that Jest would run for one of package.json's scripts. */
function specsOf(script) {
  const [, config] = scripts[script].match(/--config (\S+)/) ?? [undefined, 'jest.config.js'];
  return JSON.parse(node(require.resolve('jest/bin/jest'), '--config', config, '--listTests', '--json'));
}

/** It leaves out the toolchain suite's packages, which bring specs of their own. */
function specsWithin(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : specsWithin(path);
    return /\.(spec|test)\.\w+$/.test(entry.name) ? [path] : [];
  });
}

test('some command in .ci/run runs each spec file', () => {
  const commands = [...read('.ci/run').matchAll(/^npm (?:run )?(test\S*)$/gm)].map(([, script]) => script);
  const run = new Set(commands.flatMap(specsOf));
  const all = ['spec', 'lib', 'demo', 'bench'].flatMap((folder) => specsWithin(join(root, folder)));
  expect(all).toContain(__filename);
  expect(all.filter((file) => !run.has(file))).toEqual([]);
});

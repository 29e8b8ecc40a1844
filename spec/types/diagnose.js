const { spawnSync } = require('node:child_process');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

/**
 * Compiles the cases in `folder` and lists each way in which the compiler differs from them.
 * A line after `// error: <pattern>` must have an error that matches, and no other line may have any.
 * `// standard error:` marks a mistake that the types of legacy decorators cannot show. `// strict error:` and
 * `// loose error:` mark one that arises only with `strict`, or only with the flags `--strict false`.
 */
exports.mismatches = function mismatches(tsc, folder, flags) {
  const files = readdirSync(folder).filter((file) => file.endsWith('.ts'));
  const options = '--noEmit --pretty false --strict --declaration --target es2022 --module node16'.split(' ');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...options, ...flags, ...files], {
    cwd: folder,
    encoding: 'utf8',
  });

  const modes = [
    flags.includes('--experimentalDecorators') ? 'legacy' : 'standard',
    flags.join(' ').includes('--strict false') ? 'loose' : 'strict',
  ];
  const marker = new RegExp(`// (?:(?:${modes.join('|')}) )?error: (.+)`);
  const expected = new Map();
  for (const file of files) {
    for (const [index, line] of readFileSync(join(folder, file), 'utf8').split('\n').entries()) {
      const pattern = marker.exec(line)?.[1];
      if (pattern) expected.set(`${file}(${index + 2}`, pattern);
    }
  }

  const unmet = new Map(expected);
  const unexpected = [];
  for (const error of (stdout + stderr).split(/^(?=\S)/m).filter(Boolean)) {
    const place = error.split(',')[0];
    if (!expected.has(place)) unexpected.push(error);
    else if (new RegExp(expected.get(place)).test(error)) unmet.delete(place);
  }
  return [...unexpected, ...[...unmet].map(([place, pattern]) => `${place}): no error with "${pattern}"`)];
};

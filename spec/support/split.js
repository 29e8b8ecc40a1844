/** Which specs of the main projects `npm test` runs, and which it leaves to `npm run test:matrix` to stay quick. */
const { behaviour, built } = require('./projects');

const slowInBuilt = [
  // Exhaustive.
  'docs/from-a-loop',
  'docs/tsc-init',
  'types/advice',
  'types/editor',
  // They force garbage collections.
  'memory/*',
  // The examples on a bad day, against real servers. The cache's needs Redis.
  'recipes/*',
  // They check the source and not what it does.
  'source/code-text',
  'source/every-spec',
  'source/imports',
];

/** Between them, the two parts run each of the project's specs once. */
function split(project, slowNames) {
  const slow = `/spec/(${slowNames.join('|').replaceAll('*', '.+')})\\.spec\\.ts$`;
  return {
    quick: { ...project, testPathIgnorePatterns: [slow] },
    slow: { ...project, testPathIgnorePatterns: [`^(?!.*${slow})`] },
  };
}

const parts = [
  split(behaviour('standard', 'define', { codegen: true }), ['options/pairs', 'hosts/pdf']),
  // What lies below the decorators is the same under both protocols.
  split(behaviour('legacy', 'define', { codegen: false }), [
    'dispatch/*',
    'hosts/*',
    'mirrors/*',
    'objects/*',
    'options/*',
    'signals/*',
  ]),
  split(built(), slowInBuilt),
];

exports.quickParts = parts.map(({ quick }) => quick);
exports.slowParts = parts.map(({ slow }) => slow);

/** Which specs of the main projects `npm test` runs, and which it leaves to `npm run test:matrix` to stay quick. */
const { behaviour, built } = require('./projects');

const slowInBuilt = [
  // Exhaustive.
  'built/code-text',
  'built/from-a-loop',
  'built/tsc-init',
  'types/advice',
  'types/editor',
  // They force garbage collections.
  'built/finished-calls',
  'built/link',
  'built/memory',
  'built/mirror-memory',
  'built/runaway',
  // The examples on a bad day, against real servers. The cache's needs Redis.
  'built/bad-day',
  'built/nest-log',
  'built/nest-shutdown',
  'built/recipes',
  'built/*-recipe',
  // They check the repository and not the library.
  'built/every-spec',
  'built/imports',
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

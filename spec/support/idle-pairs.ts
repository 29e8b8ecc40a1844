const quorum = { name: 'quorum' };
const until = { name: 'until' };
const first = { name: 'result', value: 'first' };
const pipe = { name: 'result', value: 'pipe' };
const settled = { name: 'result', value: 'settled' };
const never = { name: 'async', value: 'never' };

/** A setting that has no effect beside any of these others. The specs hold the library and its docs to this list. */
export const idlePairs = [
  { idle: { name: 'errors', value: 'collect' }, beside: [quorum, settled] },
  { idle: { name: 'errors', value: 'fail-fast' }, beside: [quorum, settled, first, pipe, until, never] },
  { idle: { name: 'concurrency' }, beside: [first, pipe, until, never] },
  { idle: { name: 'timeout' }, beside: [never] },
];

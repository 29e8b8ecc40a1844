/** The uses of mirrored streams that would pour them together, or lose a later one's error. */
import { misuse } from '../errors.js';
import { isObject, type Name } from '../values.js';
import { families, mirrorBehind, type Family } from './family.js';
import { isStream } from './kinds.js';

const PIPES: readonly Name[] = ['pipe', 'pipeTo', 'pipeThrough'];
const LISTENS: readonly Name[] = ['on', 'once', 'addListener', 'prependListener', 'prependOnceListener'];

export const mayMisuseStreams = (name: Name): boolean => PIPES.includes(name) || LISTENS.includes(name);

/** @param receiver The first of the objects on which the method is about to be called. */
export function checkStreamCall(
  label: string,
  family: Family,
  receiver: unknown,
  name: Name,
  [first]: unknown[],
): void {
  if (!isStream(receiver)) return;
  if (PIPES.includes(name)) {
    const end = name === 'pipeThrough' && isObject(first) && !mirrorBehind(first) ? first.writable : first;
    if (!isObject(end) || (mirrorBehind(end)?.family ?? families.get(end)) !== family)
      throw pouredTogether(label);
  } else if (first === 'data') {
    throw pouredTogether(label);
  } else if (first === 'unpipe') {
    // The first thing that Node's `pipe` does to its destination.
    throw pipedInto(label);
  }
}

/** Whether this read shows that Node is about to pipe into the object without a call of `pipe`. */
export function startsPipeInto(object: unknown, name: Name): boolean {
  // `pipeline` asks this before it writes what a generator yields.
  if (name === 'writableNeedDrain') return isStream(object);
  // `pipeTo` looks for this mark on its destination. Browsers refuse a mirror there by themselves.
  const isMark = typeof name === 'symbol' && name.description === 'kType';
  return isMark && isObject(object) && object[name] === 'WritableStream';
}

function pouredTogether(label: string): Error {
  const fix = "Use each target's own stream, or pipe into a mirror from the same owner";
  return misuse(label, "the targets' streams would be poured together", fix);
}

export function pipedInto(label: string): Error {
  const fix = "Pipe into each target's own stream";
  return misuse(
    label,
    'a pipe into several streams would end with the first, and lose the errors of the others',
    fix,
  );
}

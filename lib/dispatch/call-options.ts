import type { Options } from './options.js';

/** These options expect a call's arguments and result, so a read or a write does not inherit them. */
export function withoutCallOptions(options: Options): Options {
  const { invoke: _invoke, until: _until, quorum: _quorum, signal: _signal, timeout, ...rest } = options;
  return typeof timeout === 'number' ? { ...rest, timeout } : rest;
}

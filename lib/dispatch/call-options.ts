import type { Options } from './options.js';

/** These options expect a call's arguments and result, so a read or a write does not inherit them. */
export function withoutCallOptions(options: Options): Options {
  const { invoke: _i, until: _u, quorum: _q, signal: _s, cancel: _c, timeout, ...rest } = options;
  return typeof timeout === 'number' ? { ...rest, timeout } : rest;
}

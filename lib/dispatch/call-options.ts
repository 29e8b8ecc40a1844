import type { Options } from './options.js';

/** These options expect a call's arguments and result, so a read or a write does not inherit them. */
export function withoutCallOptions(options: Options): Options {
  const {
    invoke: _invoke,
    until: _until,
    quorum: _quorum,
    hedge: _hedge,
    signal: _signal,
    cancel: _cancel,
    ...rest
  } = options;
  if (typeof rest.timeout === 'function') delete rest.timeout;
  return rest;
}

/** The small objects through which an answer keeps its call's links alive. The header of link.ts shows who holds what. */
import { SignalMap } from './signal-map.js';
import type { Signal } from './signals.js';

/** Stands for a call that has ended. */
export interface CallToken {
  readonly sources: readonly SourceToken[];
  /** The call's links that their sources have let go of. */
  links: readonly object[];
}

/** Stands for a signal without holding it, and holds what has to live for an abort to reach that signal. */
export interface SourceToken {
  /** The call that gave this signal to one of its targets. */
  outerCall?: CallToken;
  /** In Node, a `Request`'s signal follows its own source only while the `Request` is held. */
  request?: object;
}

const sourceTokens = new SignalMap<SourceToken>();

export const tokenOf = (signal: Signal): SourceToken =>
  sourceTokens.get(signal) ?? sourceTokens.add(signal, {});

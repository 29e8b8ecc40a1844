/** The small objects that keep a finished call's links alive. The header of link.ts shows who holds what. */
import { SignalMap } from './signal-map.js';
import type { Signal } from './signals.js';

/** Stands for a call that has ended. */
export interface CallToken {
  readonly sources: readonly SourceToken[];
  /** The call's links that their sources have let go of. An array would have to be copied, or keep spare room. */
  links: LinkList | undefined;
}

interface LinkList {
  readonly link: object;
  readonly earlier: LinkList | undefined;
}

/** Stands for a signal without holding it, and holds what has to live for an abort to reach that signal. */
export interface SourceToken {
  /** The call that gave this signal to one of its targets. */
  outerCall?: CallToken;
  /** In Node, a `Request`'s signal follows its own source only while the `Request` is held. */
  request?: object;
}

/** What a target's signal holds. It is apart from the tokens, or an inner call's answer would hold the caller's signal. */
export interface Anchor {
  readonly token: CallToken;
  readonly signals: readonly Signal[];
}

const sourceTokens = new SignalMap<SourceToken>();
const anchors = new SignalMap<Anchor>();

/** It is made on demand, since most targets' signals never become a source. */
export const tokenOf = (signal: Signal): SourceToken =>
  sourceTokens.get(signal) ?? sourceTokens.add(signal, { outerCall: anchors.get(signal)?.token });

export function addAnchor(targetSignal: Signal, anchor: Anchor): void {
  anchors.add(targetSignal, anchor);
  // An inner call ends before the outer one, so it has asked for this token already.
  const asSource = sourceTokens.get(targetSignal);
  if (asSource) asSource.outerCall = anchor.token;
}

/**
 * After a call has ended, the caller's abort still has to reach the targets, so that the winner's stream stops. But
 * nothing tells us when a stream is finished, and a signal that lives for ever must not keep every call in memory.
 * So the way from a signal to a call's targets lasts for as long as the user holds some part of that call.
 *
 * - A source is a signal that we listen to.
 * - A link lists the controllers of one call that one source aborts. A source holds the links of its last 64 calls,
 *   because a client may keep nothing of a call that is still at work. It refers to older links only weakly.
 * - A token stands for one call, and holds those older links. So whatever holds the token keeps the abort working.
 * - A target's answer holds the token and no signal, so an answer in a cache does not keep its request's signal.
 * - A target's signal and the streams in its answer hold an anchor. That has the token, and also the signals that the
 *   target follows, because some libraries' signals work only while they are held.
 *
 * A token also holds a small token for each source. Through it, an inner call keeps the outer call whose signal it was
 * given, and a call keeps the `Request` whose signal it follows.
 *
 * For a signal from `AbortSignal.any`, the sources are the signals that it was made from, and nothing here holds them.
 * If we listened to the combined one, Node would keep thousands of them behind one shutdown signal, and Node 22 walks
 * over them all each time that one is collected.
 *
 * A source must not lead to another source, or a live one would keep a dead one, and that one an earlier one, without
 * end. Only an anchor holds a source, and only the one that its own target follows, so no such chain forms. The
 * exception is a target to which the option `args` gives a second plain signal.
 *
 * Outside Node, the runtime mostly does this work by itself. See `combineNatively`.
 */
import { isObject } from '../values.js';
import { sourcesOf } from './combined.js';
import { SignalMap } from './signal-map.js';
import { onAbort, reasonOf, type Controller, type Signal } from './signals.js';
import { addAnchor, tokenOf, type Anchor, type CallToken } from './tokens.js';

/** A target of a call that has ended. */
export interface Follower {
  readonly controller: Controller;
  /** The signals whose abort has to reach it. */
  readonly follows: readonly Signal[];
  /** Its answer, if that is to hold the token. */
  readonly answer?: unknown;
  /** The streams in its answer, with the body of a `Response`, that are to hold the anchor. */
  readonly streams?: readonly object[];
}

interface Link {
  readonly controllers: readonly Controller[];
  readonly token: CallToken;
}

/** The links that listen to one source, oldest first. */
interface Listening {
  readonly older: Set<WeakRef<Link>>;
  readonly recent: Link[];
}

const RECENT_CALLS = 64;

const heldByAnswer = new WeakMap<object, Anchor | CallToken>();
const listeningTo = new SignalMap<Listening>();

/** Takes the reference to a collected link out of its set. */
let registry: FinalizationRegistry<{ older: Listening['older']; reference: WeakRef<Link> }> | undefined;

/** A list that outlasts the call is copied with `slice`, because V8 leaves spare room in one that was pushed to. */
export function linkAfterCall(followers: readonly Follower[]): void {
  const running = followers.filter(({ controller }) => !controller.signal.aborted);
  const bySource = controllersBySource(running);
  const token: CallToken = { sources: [...bySource.keys()].map(tokenOf), links: undefined };

  for (const { controller, follows, answer, streams = [] } of running) {
    const anchor: Anchor = { token, signals: follows.filter((signal) => bySource.has(signal)).slice() };
    addAnchor(controller.signal, anchor);
    for (const stream of streams) hold(stream, anchor);
    hold(answer, token);
  }
  for (const [source, controllers] of bySource) {
    const link: Link = { controllers: controllers.slice(), token };
    if (source.aborted) passAbortOn(source, link);
    else addLink(source, link);
  }
}

function controllersBySource(followers: readonly Follower[]): Map<Signal, Controller[]> {
  const bySource = new Map<Signal, Controller[]>();
  for (const { controller, follows } of followers) {
    for (const source of follows.flatMap(sourcesOf)) {
      if (!bySource.has(source)) bySource.set(source, []);
      bySource.get(source)!.push(controller);
    }
  }
  return bySource;
}

/** Only the first call is held, so a stream that every answer shares does not gather them all. */
function hold(holder: unknown, held: Anchor | CallToken): void {
  if (isObject(holder) && !heldByAnswer.has(holder)) heldByAnswer.set(holder, held);
}

function addLink(source: Signal, link: Link): void {
  const { older, recent } = listeningTo.get(source) ?? listenTo(source);
  recent.push(link);
  if (recent.length > RECENT_CALLS) letGo(recent.shift()!, older);
}

/** From now on the call's token keeps the link alive. A runtime without weak references loses it. */
function letGo(link: Link, older: Listening['older']): void {
  if (typeof FinalizationRegistry !== 'function') return;
  link.token.links = { link, earlier: link.token.links };
  const reference = new WeakRef(link);
  older.add(reference);
  registry ??= new FinalizationRegistry((collected) => collected.older.delete(collected.reference));
  registry.register(link, { older, reference });
}

/** The source holds its listener, and all in this function's scope, until it is aborted. So this takes no link. */
function listenTo(source: Signal): Listening {
  const older = new Set<WeakRef<Link>>();
  const recent: Link[] = [];
  const stopListening = onAbort(source, () => {
    stopListening();
    for (const reference of older) passAbortOn(source, reference.deref());
    for (const link of recent.splice(0)) passAbortOn(source, link);
  });
  return listeningTo.add(source, { older, recent });
}

function passAbortOn(source: Signal, link: Link | undefined): void {
  for (const controller of link?.controllers ?? []) controller.abort(reasonOf(source));
}

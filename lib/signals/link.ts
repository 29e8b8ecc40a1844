/**
 * Once a call has ended, its links pass the caller's abort on to the targets, so that the winner's stream stops.
 * Nothing tells us when that stream is finished, so a link lives for as long as something holds it:
 *
 *     source   A signal that we listen to. It holds the links of its last 64 calls, because a client may keep nothing
 *              else of a call. It refers to older links only weakly, because it may live for ever.
 *     link     One for each call and source. It holds the controllers that this source aborts, and the call's token.
 *     token    One for each call. It holds the links that their sources have let go of. It also holds each source's own
 *              token, which leads to an outer call's token or to a `Request`.
 *     answer   Holds the token alone, so a cached answer does not keep its request's signal.
 *     anchor   Held by a target's signal, and by the streams in its answer. It holds the token, and the plain signals
 *              that the target follows, because some libraries' signals work only while they are held.
 *
 * Where Node tells us what a combined signal was made from, those are the sources, and nothing here holds them.
 * Otherwise Node would keep thousands of combined ones behind one shutdown signal, and Node 22 walks over them all
 * each time that one is collected.
 *
 * If sources held each other, a live one would keep a dead one, and that one an earlier one, without end. But only an
 * anchor holds a source, and only the plain one that its target follows. That source's own links lead to anchors that
 * hold it again, so nothing chains. The exception is a target to which the option `args` gives a second plain signal.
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

/** The lists that outlast the call come from `map` and `slice`, because one that has grown has room for 17. */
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

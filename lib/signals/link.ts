/**
 * Once a call has ended, its link passes the caller's abort on to the targets, so that the winner's stream stops.
 * Nothing tells us when that stream is finished. So a link lives for as long as one of these holds it:
 *
 * - A target's signal, its answer, or a stream in that answer. While any of them is in use, there is something to stop.
 * - A source, which is a signal that the link listens to. It holds the links of its last 64 calls, because a client
 *   may keep none of the above. It refers to older links only weakly, because a source may live for ever.
 *
 * A link holds its targets' controllers, and its sources. In nested composites the inner link's source is a signal of
 * the outer call, so whoever holds the inner link holds the outer one too.
 *
 * Where Node tells us what a combined signal was made from, a link holds and listens to those signals instead. Otherwise
 * Node would keep thousands of combined ones behind one shutdown signal, and Node 22 walks over them all each time that
 * one is collected.
 *
 * Outside Node, the runtime mostly does this work by itself. See `combineNatively`.
 */
import { isObject } from '../values.js';
import { isNodes, sourcesOf } from './combined.js';
import { SignalMap } from './signal-map.js';
import { onAbort, reasonOf, type Controller, type Signal } from './signals.js';

/** A target of a call that has ended. */
export interface Follower {
  readonly controller: Controller;
  /** The signals whose abort has to reach it. */
  readonly follows: readonly Signal[];
  readonly answer: unknown;
  /** The streams in its answer. */
  readonly streams: readonly object[];
}

/** One call's link: each source, with the controllers that it aborts. */
type Link = Map<Signal, Controller[]>;

/** The links that listen to one source, oldest first. */
interface Listening {
  readonly older: Set<WeakRef<Link>>;
  readonly recent: Link[];
}

const RECENT_CALLS = 64;

const heldBySignal = new SignalMap<Link>();
const heldByAnswer = new WeakMap<object, Link>();
const listeningTo = new SignalMap<Listening>();

/** Takes the reference to a collected link out of its set. */
let registry: FinalizationRegistry<{ older: Listening['older']; reference: WeakRef<Link> }> | undefined;

export function linkAfterCall(followers: readonly Follower[]): void {
  const link: Link = new Map();
  for (const { controller, follows, answer, streams } of followers) {
    if (controller.signal.aborted) continue;
    for (const source of follows.flatMap(sourcesOf)) {
      if (!link.has(source)) link.set(source, []);
      link.get(source)!.push(controller);
    }
    heldBySignal.add(controller.signal, link);
    // A browser keeps a target's listeners while its controller lives. If one held the answer, neither would ever go.
    if (isNodes(controller.signal)) for (const holder of [answer, ...streams]) hold(holder, link);
  }
  for (const source of link.keys()) {
    if (source.aborted) passAbortOn(source, link);
    else addLink(source, link);
  }
}

/** Only the first link is held, so a stream that every answer shares does not gather them all. */
function hold(holder: unknown, link: Link): void {
  if (isObject(holder) && !heldByAnswer.has(holder)) heldByAnswer.set(holder, link);
}

function addLink(source: Signal, link: Link): void {
  const { older, recent } = listeningTo.get(source) ?? listenTo(source);
  recent.push(link);
  if (recent.length > RECENT_CALLS) addWeakly(older, recent.shift()!);
}

/** A runtime without weak references lets the link go. */
function addWeakly(older: Listening['older'], link: Link): void {
  if (typeof FinalizationRegistry !== 'function') return;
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
  for (const controller of link?.get(source) ?? []) controller.abort(reasonOf(source));
}

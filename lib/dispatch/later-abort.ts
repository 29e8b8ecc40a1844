/** Under `cancel`, the caller may abort after the call has ended. That has to stop the streams, and harm nobody. */
import type { Plan } from '../options/plan.js';
import { isNodes } from '../signals/combined.js';
import { linkAfterCall, type Follower } from '../signals/link.js';
import type { Controller, Signal } from '../signals/signals.js';
import { bodiesAmong, noteStreamsIn, partsOf, silenceAtAbort, streamsAmong } from '../signals/streams.js';
import { Failed, givenBy } from './outcome.js';

/** A target that has been given a signal. */
export interface Signalled {
  readonly controller: Controller;
  /** The caller's signal, and any that the option `args` gave this target alone. */
  readonly follows: readonly Signal[];
  /** Whether the runtime passes their abort on to the target by itself, which bypasses the controller. */
  readonly followsNatively: boolean;
  outcome?: unknown;
}

/** How a call ended. */
export interface Ending {
  readonly hasFailed: boolean;
  readonly result: unknown;
}

/** @param spared The targets that were not aborted when the call ended. */
export function prepareForLaterAbort(plan: Plan, spared: Signalled[], { hasFailed, result }: Ending): void {
  const givesAll = !hasFailed && plan.result.holdsValues === true;
  const followers: Follower[] = [];
  for (const { controller, follows, followsNatively, outcome } of spared) {
    const answer = givenBy(outcome);
    const parts = partsOf(answer);
    const streams = streamsAmong(parts);
    // To wait for the abort is to keep a stream. That is too costly for those on an error: axios's has the whole upload.
    const watched = outcome instanceof Failed ? streamsAmong([answer]) : streams;
    if (givesAll) noteStreamsIn(result, watched);

    const reachesCaller = givesAll || (!hasFailed && outcome === result);
    const dropsStreams = !reachesCaller && watched.length > 0;
    if (dropsStreams) silenceAtAbort(controller.signal, watched);

    if (isNodes(controller.signal)) {
      followers.push({ controller, follows, answer, streams: [...streams, ...bodiesAmong(parts)] });
    } else if (!followsNatively || dropsStreams) {
      // A browser keeps a target's listeners while its controller lives. If one held the answer, neither would ever go.
      followers.push({ controller, follows });
    }
  }
  linkAfterCall(followers);
}

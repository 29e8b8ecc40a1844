/** What the benchmarks of the caller's signal have in common. */
import { setTimeout as sleep } from 'node:timers/promises';
import { forAll, forwarded } from 'forall-decorators';

export interface Opener {
  open(signal: AbortSignal): Promise<unknown>;
}

class ByHand {
  constructor(protected readonly targets: Opener[]) {}

  open(signal: AbortSignal): Promise<unknown> {
    return Promise.all(this.targets.map((target) => target.open(signal)));
  }
}

class All extends ByHand {
  @forAll('targets', { async: true, result: 'all', errors: 'fail-fast', cancel: { arg: 0 } })
  override open(signal: AbortSignal): Promise<unknown> {
    return forwarded(signal);
  }
}

class Race extends ByHand {
  @forAll('targets', { async: true, quorum: 1, result: 'primary', cancel: { arg: 0 } })
  override open(signal: AbortSignal): Promise<unknown> {
    return forwarded(signal);
  }
}

class Deadline extends ByHand {
  @forAll('targets', { async: true, result: 'all', signal: ([signal]) => signal, cancel: (_, own) => [own] })
  override open(signal: AbortSignal): Promise<unknown> {
    return forwarded(signal);
  }
}

export const owners: Record<string, new (targets: Opener[]) => Opener> = {
  hand: ByHand,
  all: All,
  race: Race,
  deadline: Deadline,
};

export const shutdown = new AbortController();

/** Each makes the signal for one call. */
export const signals: Record<string, () => AbortSignal> = {
  shared: () => shutdown.signal,
  plain: () => new AbortController().signal,
  combined: () => AbortSignal.any([new AbortController().signal, shutdown.signal]),
};

/** What a link leaves behind is freed in steps, with finalizers between them. */
export async function liveMegabytes(): Promise<number> {
  for (let i = 0; i < 5; i++) await sleep(10).then(() => gc!());
  return process.memoryUsage().heapUsed / 1e6;
}

/** The option `hedge`: a quorum that asks only as many targets as it needs, and one more whenever they are slow. */
import type { PendingCall } from './progress.js';
import { Vote } from './quorum.js';
import { afterDelay } from './timers.js';

export class Hedge extends Vote {
  /** Called when the delay has passed, or no further target may start. */
  onDue: (() => void) | undefined;

  /** How many targets should be in the race: those that the quorum needs, and those added as the others were slow. */
  private wanted = this.needed;
  /** Whether the delay has passed since the last start. */
  private isDue = false;
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly delay: number,
    ...vote: ConstructorParameters<typeof Vote>
  ) {
    super(...vote);
  }

  override hasNext(): boolean {
    if (this.inRace() - this.successes >= this.plan.concurrency) return false;
    // The first ones start together, as they do without a hedge, even if a synchronous failure has decided the call.
    if (this.next < this.needed) return super.hasNext();
    return this.isOpen() && (this.isDue || this.inRace() < this.wanted);
  }

  override receive(outcome: unknown): PendingCall | undefined {
    if (this.inRace() === this.wanted) this.wanted++;
    const call = super.receive(outcome);
    this.isDue = false;
    this.cancelTimer?.();
    if (this.isOpen() && this.delay < Infinity)
      this.cancelTimer = afterDelay(this.delay, () => this.endDelay());
    return call;
  }

  override settle(index: number, outcome: unknown): void {
    super.settle(index, outcome);
    if (!this.isOpen()) this.endDelay();
  }

  /** Whether a further target may start, now or later. */
  isOpen(): boolean {
    return super.hasNext() && !this.isDecided();
  }

  /** How many targets have started and not failed. */
  private inRace(): number {
    return this.possible - (this.count - this.next);
  }

  private endDelay(): void {
    this.isDue = true;
    this.cancelTimer?.();
    this.onDue?.();
  }
}

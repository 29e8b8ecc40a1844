/** The option `hedge`: a quorum that asks only as many targets as it needs, and one more whenever they are slow. */
import { afterDelay } from '../signals/timers.js';
import { Vote } from './quorum.js';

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

  /** Whether a further target may start, now or later. */
  hasReserves(): boolean {
    return this.mayStart() && !this.isDecided();
  }

  protected override wantsNext(): boolean {
    const { concurrency } = this.plan;
    if (this.inRace() - this.successes >= concurrency) return false;
    // The first ones start together, as they do without a hedge, even if a synchronous failure has decided the call.
    if (this.next < Math.min(this.needed, concurrency)) return true;
    return !this.isDecided() && (this.isDue || this.inRace() < this.wanted);
  }

  protected override onStart(): void {
    this.wanted = Math.max(this.wanted, this.inRace());
    this.isDue = false;
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }

  protected override onChange(): void {
    if (!this.hasReserves()) this.endDelay();
    else if (this.delay < Infinity) this.cancelTimer ??= afterDelay(this.delay, () => this.endDelay());
  }

  /** How many targets have started and not failed. */
  private inRace(): number {
    return this.possible - (this.chosen - this.next);
  }

  private endDelay(): void {
    this.isDue = true;
    this.cancelTimer?.();
    this.onDue?.();
  }
}

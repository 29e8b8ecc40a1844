/** `quorum` with `result: 'settled'`: every target is tried and waited for, and only then does the count decide. */
import { Failed } from './outcome.js';
import { Vote } from './quorum.js';

export class RollCall extends Vote {
  protected override count(index: number, outcome: unknown): void {
    if (outcome instanceof Failed) this.tally.take(index, outcome);
    super.count(index, outcome);
  }

  protected override mayEndEarly(): boolean {
    return false;
  }

  protected override isDecided(): boolean {
    return false;
  }

  protected override isWon(): boolean {
    return false;
  }
}

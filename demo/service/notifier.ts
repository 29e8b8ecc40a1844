import { composite, forAll, forwarded, type Settled } from 'forall-decorators';
import type { Channel } from './channels.js';
import type { OnFailure } from './report.js';

export interface Settings {
  /** Milliseconds for each channel. */
  readonly timeout: number;
}

@composite('channels', {
  timeout() {
    return this.settings.timeout;
  },
  // A failure is reported as it comes, because another channel may deliver, or the caller may leave.
  errors({ key, error }) {
    this.onFailure({ key, error });
  },
})
export class Notifier {
  constructor(
    protected readonly channels: Map<string, Channel>,
    readonly settings: Settings,
    readonly onFailure: OnFailure,
  ) {}

  /** Tells every channel at once, and says how each had fared by the deadline. */
  @forAll('channels', {
    to: 'send',
    async: true,
    result: 'settled',
    cancel: { arg: 1 },
    signal: ([, , deadline]) => deadline,
  })
  broadcast(
    message: string,
    signal?: AbortSignal,
    deadline?: AbortSignal,
  ): Promise<Settled<string, string>[]> {
    return forwarded(message, signal, deadline);
  }

  /** Tries one channel after another until one takes the message. One that timed out may have delivered it too. */
  @forAll('channels', {
    to: 'send',
    async: true,
    result: 'first',
    cancel: { arg: 1 },
  })
  deliver(message: string, signal?: AbortSignal): Promise<string | undefined> {
    return forwarded(message, signal);
  }
}

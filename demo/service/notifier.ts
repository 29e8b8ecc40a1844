import { composite, forAll, forwarded, type Failure, type Settled } from 'forall-decorators';
import type { Channel } from './channels.js';

export interface Settings {
  /** Milliseconds for each channel. */
  readonly timeout: number;
}

@composite('channels', {
  timeout() {
    return this.settings.timeout;
  },
})
export class Notifier {
  constructor(
    private readonly channels: Map<string, Channel>,
    readonly settings: Settings,
    readonly onFailure: (failure: Failure<Channel, string>) => void,
  ) {}

  /** Tells every channel at once, and says how each fared. A channel that passes a limit has its request closed. */
  @forAll('channels', {
    to: 'send',
    async: true,
    result: 'settled',
    signal: ([, deadline]) => deadline,
    cancel: ([message], signal) => [message, signal],
  })
  broadcast(message: string, deadline?: AbortSignal): Promise<Settled<string, string>[]> {
    return forwarded(message, deadline);
  }

  /** Tries one channel after another until one takes the message. */
  @forAll('channels', {
    to: 'send',
    async: true,
    result: 'first',
    cancel: ([message], signal) => [message, signal],
    errors(failure) {
      this.onFailure(failure);
    },
  })
  deliver(message: string): Promise<string | undefined> {
    return forwarded(message);
  }
}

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

  /** Tells every channel at once, and says how each fared. */
  @forAll('channels', { to: 'send', result: 'settled' })
  async broadcast(message: string): Promise<Settled<string, string>[]> {
    return forwarded(message);
  }

  /** The same within one deadline. The channels get it too, so they can cancel their requests. */
  @forAll('channels', { to: 'send', result: 'settled', signal: ([, deadline]) => deadline })
  async broadcastBy(message: string, deadline: AbortSignal): Promise<Settled<string, string>[]> {
    return forwarded(message, deadline);
  }

  /** Tries one channel after another until one takes the message. */
  @forAll('channels', {
    to: 'send',
    result: 'first',
    errors(failure) {
      this.onFailure(failure);
    },
  })
  async deliver(message: string): Promise<string | undefined> {
    return forwarded(message);
  }

  @forAll('channels', { missing: 'skip', reverse: true, errors: 'collect' })
  close(): void {}
}

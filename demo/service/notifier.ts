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
    protected readonly channels: Map<string, Channel>,
    readonly settings: Settings,
    readonly onFailure: (failure: Failure<Channel, string>) => void,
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

  /** Tries one channel after another until one takes the message. */
  @forAll('channels', {
    to: 'send',
    async: true,
    result: 'first',
    cancel: { arg: 1 },
    errors(failure) {
      this.onFailure(failure);
    },
  })
  deliver(message: string, signal?: AbortSignal): Promise<string | undefined> {
    return forwarded(message, signal);
  }
}

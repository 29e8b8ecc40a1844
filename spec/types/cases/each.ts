/** `timeout: { each }`. */
import { Collection, composite, forAll, forwarded, multicast, multimethod, type Options, type Settled } from 'forall-decorators';
import { typeOf } from './support.js';

interface Channel {
  readonly ms?: number;
  send(text: string): Promise<string>;
}

const kept = { timeout: { each: (channel: Channel) => channel.ms } } satisfies Options;

export class Alerts {
  private channels = new Map<string, Channel | null>();
  private usual = 2_000;

  @forAll('channels', { async: true, quorum: 1, result: 'settled', missing: 'optional', timeout: { each: (channel) => channel.ms } })
  send(text: string): Promise<Settled<string>[]> { return forwarded(text); }

  @forAll('channels', { to: 'send', timeout: { each(channel, args, key) { return typeOf(channel).is<Channel>(), typeOf(args).is<[text: string]>(), typeOf(key).is<string>(), this.usual; } } })
  async typed(text: string): Promise<void> {}

  @multimethod('channels', { to: 'send', async: true, timeout: { each: ({ ms }) => ms } }) accessor field!: (text: string) => Promise<string[]>;
  @forAll('channels', { ...kept, to: 'send' }) async shared(text: string): Promise<void> {}

  // error: 'seconds' does not exist
  @forAll('channels', { to: 'send', timeout: { each: (channel) => channel.seconds } }) async unknown(text: string): Promise<void> {}
  // error: each: \(\) => string.* is not assignable
  @forAll('channels', { to: 'send', timeout: { each: () => '2s' } }) async text(text: string): Promise<void> {}
  // error: is not what result 'all' gives
  @forAll('channels', { to: 'send', result: 'all', timeout: { each: (channel) => channel.ms } }) async checked(text: string): Promise<number[]> { return forwarded(); }
}

@composite('channels', { methods: ['send'], timeout: { each: (channel) => (typeOf(channel).is<Channel>(), channel.ms) } })
export class Defaults { channels: Channel[] = []; }

declare const channels: Channel[];
multicast(channels, { timeout: { each: (channel) => (typeOf(channel).is<Channel>(), channel.ms) } });
Collection.from(channels).using({ timeout: { each: (channel, _args, index) => channel.ms ?? index * 100 } });

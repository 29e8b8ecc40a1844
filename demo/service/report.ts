import type { Settled } from 'forall-decorators';
import { why } from './why.js';

/** It is not given the failure's target, which may hold a secret such as a webhook's URL. */
export type OnFailure = (failure: { key: string; error: unknown }) => void;

export function report(mark: string, channel: string, detail: unknown): void {
  console.log(`  ${mark} ${channel.padEnd(7)}${why(detail)}`);
}

export function reportAll(entries: Settled<string, string>[]): void {
  for (const entry of entries) {
    if (entry.status === 'fulfilled') report('✓', entry.key, entry.value);
    else report('✗', entry.key, entry.reason);
  }
}

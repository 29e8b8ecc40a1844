import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Receiver {
  readonly url: string;
  /** Waits until every request so far is closed, and counts those that the client gave up on. */
  whenIdle(): Promise<{ requests: number; cancelled: number }>;
  stop(): void;
}

export const neverAnswers: RequestListener = () => {};

/** The far end of a webhook or a replica, on a free loopback port. */
export async function startReceiver(listener: RequestListener): Promise<Receiver> {
  const wasCancelled: Promise<boolean>[] = [];
  const server = createServer((request, response) => {
    wasCancelled.push(once(response, 'close').then(() => !response.writableEnded));
    listener(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async whenIdle() {
      const all = await Promise.all(wasCancelled);
      return { requests: all.length, cancelled: all.filter(Boolean).length };
    },
    stop: () => server.close().closeAllConnections(),
  };
}

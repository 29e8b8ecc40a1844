import { appendFile } from 'node:fs/promises';

export interface Channel {
  /** Resolves to a receipt. */
  send(message: string, deadline?: AbortSignal): Promise<string>;
  close?(): void;
}

export class Webhook implements Channel {
  private readonly requests = new AbortController();

  constructor(private readonly url: string) {}

  async send(message: string, deadline?: AbortSignal): Promise<string> {
    const signal = deadline ?? this.requests.signal;
    const response = await fetch(this.url, { method: 'POST', body: message, signal });
    const answer = `HTTP ${response.status} ${await response.text()}`;
    if (!response.ok) throw new Error(answer);
    return answer;
  }

  /** A timeout stops the waiting, not the request. This ends the requests that had no deadline. */
  close(): void {
    this.requests.abort();
  }
}

export class LogFile implements Channel {
  constructor(private readonly path: string) {}

  async send(message: string): Promise<string> {
    await appendFile(this.path, `${JSON.stringify({ time: new Date(), message })}\n`);
    return `appended to ${this.path}`;
  }
}

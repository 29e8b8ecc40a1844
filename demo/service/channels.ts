import { appendFile } from 'node:fs/promises';

export interface Channel {
  /** Resolves to a receipt. */
  send(message: string, signal: AbortSignal): Promise<string>;
}

export class Webhook implements Channel {
  constructor(private readonly url: string) {}

  async send(message: string, signal: AbortSignal): Promise<string> {
    const response = await fetch(this.url, { method: 'POST', body: message, signal });
    const answer = `HTTP ${response.status} ${await response.text()}`;
    if (!response.ok) throw new Error(answer);
    return answer;
  }
}

export class LogFile implements Channel {
  constructor(private readonly path: string) {}

  async send(message: string): Promise<string> {
    await appendFile(this.path, `${JSON.stringify({ time: new Date(), message })}\n`);
    return `appended to ${this.path}`;
  }
}

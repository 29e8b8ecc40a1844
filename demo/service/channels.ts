import { appendFile } from 'node:fs/promises';
import { request } from './request.js';

export interface Channel {
  /** Resolves to a receipt. */
  send(message: string, signal: AbortSignal): Promise<string>;
}

export class Webhook implements Channel {
  constructor(private readonly url: string) {}

  async send(message: string, signal: AbortSignal): Promise<string> {
    const { status, text } = await request(this.url, { method: 'POST', body: message, signal });
    return `HTTP ${status} ${text}`;
  }
}

export class LogFile implements Channel {
  constructor(private readonly path: string) {}

  async send(message: string): Promise<string> {
    await appendFile(this.path, `${JSON.stringify({ time: new Date(), message })}\n`);
    return `appended to ${this.path}`;
  }
}

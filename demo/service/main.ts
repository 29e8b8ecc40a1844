import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { multicast } from 'forall-decorators';
import { LogFile, Webhook, type Channel } from './channels.js';
import { Notifier } from './notifier.js';
import { startReceiver } from './receivers.js';

function report(mark: string, channel: string, detail: unknown): void {
  console.log(`  ${mark} ${channel.padEnd(7)}${detail instanceof Error ? detail.message : detail}`);
}

async function main(folder = join('demo', 'out')): Promise<void> {
  await mkdir(folder, { recursive: true });
  const [down, slow, healthy] = await Promise.all([
    startReceiver((_, response) => response.writeHead(503).end('down for maintenance')),
    startReceiver((_, response) => setTimeout(() => response.end('sent at last'), 60_000).unref()),
    startReceiver((_, response) => response.end('posted to #releases')),
  ]);
  const channels = new Map<string, Channel>([
    ['pager', new Webhook(down.url)],
    ['sms', new Webhook(slow.url)],
    ['chat', new Webhook(healthy.url)],
    ['log', new LogFile(join(folder, 'notifications.log'))],
  ]);
  const notifier = new Notifier(channels, ({ key, error }) => report('✗', key, error));

  try {
    console.log("\nTo every channel at once (result: 'settled'):");
    for (const entry of await notifier.broadcast('Release 2.4 is live')) {
      if (entry.status === 'fulfilled') report('✓', entry.key, entry.value);
      else report('✗', entry.key, entry.reason);
    }

    console.log("\nTo the first channel that works (result: 'first'):");
    const receipt = await notifier.deliver('Disk almost full');
    console.log(receipt ? `  ✓ delivered: ${receipt}` : '  ✗ no channel took the message');
  } finally {
    notifier.close();
    multicast([down, slow, healthy]).stop();
  }
}

void main(process.argv[2]);

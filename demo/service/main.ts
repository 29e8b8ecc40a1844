import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { multicast, type Settled } from 'forall-decorators';
import { showAlerts } from './alerts.js';
import { LogFile, Webhook, type Channel } from './channels.js';
import { showGivingUp } from './giving-up.js';
import { Notifier } from './notifier.js';
import { neverAnswers, startReceiver } from './receivers.js';
import { showReplication } from './replication.js';
import { report, reportAll } from './report.js';

/** The notifier has reported the others as they failed. */
const delivered = (outcomes: Settled<string, string>[]): Settled<string, string>[] =>
  outcomes.filter(({ status }) => status === 'fulfilled');

async function showNotifier(folder = join('demo', 'out')): Promise<void> {
  await mkdir(folder, { recursive: true });
  const [down, silent, healthy] = await Promise.all([
    startReceiver((_, response) => response.writeHead(503, 'down for maintenance').end()),
    startReceiver(neverAnswers),
    startReceiver((_, response) => response.end('posted to #releases')),
  ]);
  const channels = new Map<string, Channel>([
    ['pager', new Webhook(down.url)],
    ['sms', new Webhook(silent.url)],
    ['chat', new Webhook(healthy.url)],
    ['log', new LogFile(join(folder, 'notifications.log'))],
  ]);
  const notifier = new Notifier(channels, { timeout: 1_000 }, ({ key, error }) => report('✗', key, error));

  try {
    console.log("\nTo every channel at once (result: 'settled'):");
    reportAll(delivered(await notifier.broadcast('Release 2.4 is live')));

    console.log("\nTo the first channel that works (result: 'first'):");
    const receipt = await notifier.deliver('Disk almost full');
    console.log(receipt ? `  ✓ delivered: ${receipt}` : '  ✗ no channel took the message');

    console.log('\nTo the webhooks, within a deadline of 500 ms (signal):');
    channels.delete('log');
    reportAll(delivered(await notifier.broadcast('Rolling back', undefined, AbortSignal.timeout(500))));
    const { requests, cancelled } = await silent.whenIdle();
    console.log(`  The sms server saw its request cancelled ${cancelled} times out of ${requests} (cancel).`);
  } finally {
    multicast([down, silent, healthy]).stop();
  }
}

void showNotifier(process.argv[2]).then(showAlerts).then(showGivingUp).then(showReplication);

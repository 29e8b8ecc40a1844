/** An alert goes to every channel, each with its own time-out, and fails only if none delivered. */
import { FanOutError, forAll, forwarded, multicast, type Settled } from 'forall-decorators';
import { Webhook, type Channel } from './channels.js';
import { neverAnswers, startReceiver } from './receivers.js';
import { report, reportAll } from './report.js';

class Alerts {
  constructor(protected readonly channels: Record<string, Channel & { readonly timeoutMs: number }>) {}

  @forAll('channels', {
    async: true,
    quorum: 1,
    result: 'settled',
    timeout: { each: (channel) => channel.timeoutMs },
    cancel: { arg: 1 },
  })
  send(message: string): Promise<Settled<string, string>[]> {
    return forwarded(message);
  }
}

class TimedWebhook extends Webhook {
  constructor(
    url: string,
    readonly timeoutMs: number,
  ) {
    super(url);
  }
}

export async function showAlerts(): Promise<void> {
  let chatStatus = 200;
  const [chat, pager, mail] = await Promise.all([
    startReceiver((_, response) => response.writeHead(chatStatus).end('posted to #alerts')),
    startReceiver(neverAnswers),
    startReceiver(neverAnswers),
  ]);
  pager.stop();
  const alerts = new Alerts({
    chat: new TimedWebhook(chat.url, 500),
    pager: new TimedWebhook(pager.url, 500),
    mail: new TimedWebhook(mail.url, 800),
  });

  try {
    console.log("\nAn alert with one up, one refusing and one hanging (quorum and result: 'settled'):");
    reportAll(await alerts.send('Disk almost full'));

    console.log('\nThe same with all down:');
    chatStatus = 503;
    await alerts.send('Disk full').catch((error: unknown) => {
      if (!(error instanceof FanOutError)) throw error;
      for (const failure of error.failures) report('✗', String(failure.key), failure.error);
      console.log('  Nobody was told.');
    });
    const { requests, cancelled } = await mail.whenIdle();
    console.log(`  The mail server saw ${cancelled} of its ${requests} requests closed (cancel).`);
  } finally {
    multicast([chat, mail]).stop();
  }
}

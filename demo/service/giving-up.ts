/** A caller who gives up while two calls wait for servers that never answer. */
import { Webhook } from './channels.js';
import { Notifier } from './notifier.js';
import { startReceiver } from './receivers.js';
import { why } from './why.js';

export async function showGivingUp(): Promise<void> {
  const caller = new AbortController();
  // The broadcast asks both channels, and the delivery only the first.
  let awaited = 3;
  const silent = await startReceiver(() => {
    if (--awaited === 0) caller.abort(new Error('the caller gave up'));
  });
  const channels = new Map(['sms', 'fax'].map((name) => [name, new Webhook(silent.url + name)]));
  const blamed: string[] = [];
  const notifier = new Notifier(channels, { timeout: 5_000 }, ({ key }) => blamed.push(key));

  try {
    console.log('\nA caller who gives up halfway (cancel):');
    const [broadcast, delivery] = await Promise.all([
      notifier.broadcast('Never mind', caller.signal).catch(why),
      notifier.deliver('Never mind', caller.signal).catch(why),
    ]);
    console.log(`  The broadcast ended with "${broadcast}", and the delivery with "${delivery}".`);
    const { requests, cancelled } = await silent.whenIdle();
    console.log(`  Requests closed: ${cancelled} of ${requests}. Channels blamed: ${blamed.length}.`);
  } finally {
    silent.stop();
  }
}

/** Prints the heap in use after 20,000 and after 200,000 races that have a caller's signal, in megabytes. */
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { forAll, forwarded } from 'forall-decorators';

const [lifetime, listeners] = process.argv.slice(2);

const target = {
  async open(signal: AbortSignal): Promise<object> {
    const stream = { stopped: false };
    if (listeners === 'left on') signal.addEventListener('abort', () => (stream.stopped = true));
    return stream;
  },
};

class Race {
  targets = [target, target, target];

  @forAll('targets', { async: true, quorum: 1, result: 'primary', cancel: { arg: 0 } })
  open(signal: AbortSignal): Promise<object> {
    return forwarded(signal);
  }
}

/** What a link leaves behind is freed in steps, with finalizers between them. */
async function liveMegabytes(): Promise<number> {
  for (let i = 0; i < 5; i++) await sleep(10).then(() => gc!());
  return process.memoryUsage().heapUsed / 1e6;
}

async function main(): Promise<void> {
  const race = new Race();
  const longLived = new AbortController();
  const sizes = [];
  for (let calls = 1; calls <= 200_000; calls++) {
    await race.open((lifetime === 'long-lived' ? longLived : new AbortController()).signal);
    if (calls % 100 === 0) await nextTurn();
    if (calls === 20_000 || calls === 200_000) sizes.push(await liveMegabytes());
  }
  longLived.abort();
  console.log(JSON.stringify(sizes));
}

void main();

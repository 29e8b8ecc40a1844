/** Runs the races against servers on loopback, and prints what those saw. */
import { setTimeout as sleep } from 'node:timers/promises';
import { collect, openAt, serve } from './loopback.js';
import { Buckets, getObject, races } from './races.js';

const stall = (response) =>
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(': wait\n\n');

async function tryRace(race) {
  const loser = await serve(() => {});
  const winner = await serve((response) => openAt(loser, 1).then(() => stall(response)));
  const controller = new AbortController();
  const stream = await race([loser.url, winner.url], controller.signal);
  const loserAfterCall = await openAt(loser, 0);

  await collect();
  const winnerAfterCollection = winner.open;
  // A Node stream reports the abort as an error. Using it here also keeps it from being collected above.
  stream.on?.('error', () => {});
  controller.abort();
  return { loserAfterCall, winnerAfterCollection, winnerAfterAbort: await openAt(winner, 0) };
}

/** An S3 client has 50 sockets, so it would hang if each failed call left a success open. */
async function tryFailures() {
  const streams = await serve(stall);
  const fails = await serve((response) =>
    openAt(streams, 1)
      .then(() => sleep(10))
      .then(() => response.writeHead(500).end()),
  );
  const buckets = new Buckets([streams.url, fails.url]);
  let failed = 0;
  while (failed < 60 && (await openAt(streams, 0)) === 0)
    await buckets.sendToAll(getObject()).catch(() => failed++);
  return { failed, open: await openAt(streams, 0) };
}

const seen = { failures: await tryFailures() };
for (const [name, race] of Object.entries(races)) seen[name] = await tryRace(race);
console.log(JSON.stringify(seen));
process.exit();

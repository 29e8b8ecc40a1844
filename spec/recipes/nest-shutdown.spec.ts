/** The Nest page's analytics service in a process of its own, which gets a real SIGTERM. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import ts from 'typescript';
import { nestExamples } from '../support/examples';
import { hangs } from '../support/network';
import { emptyFolder, root } from '../support/run';
import { refusing, serve, stopServers } from '../support/servers';

afterEach(stopServers);

const service = new Map(nestExamples).get('analytics.ts');

/** A server that notes the events that it gets. */
async function collector() {
  const events = [];
  const server = await serve(async (response, request) => {
    events.push(...JSON.parse(await text(request)).batch.map(({ event }) => event));
    response.end('{ "results": {} }');
  });
  return { url: server.url, events };
}

async function runUntilSigterm(code, servers) {
  const file = join(emptyFolder('nest-shutdown'), 'analytics.js');
  const compilerOptions = { target: 'es2022', module: 'commonjs', experimentalDecorators: true };
  writeFileSync(file, ts.transpileModule(code, { compilerOptions }).outputText);

  const args = [file, ...servers.map(({ url }) => url)];
  const app = fork(join(root, 'spec/support/analytics-app.js'), args, { silent: true });
  app.once('message', () => app.kill('SIGTERM'));
  const [log, [, signal]] = await Promise.all([text(app.stderr), once(app, 'exit')]);
  return { log, signal };
}

test("each provider's last batch arrives", async () => {
  const servers = [await collector(), await collector()];
  expect(await runUntilSigterm(service, servers)).toEqual({ log: '', signal: 'SIGTERM' });
  expect(servers.map(({ events }) => events)).toEqual([['last order'], ['last order']]);
});

test('a provider whose server hangs or refuses is logged, and costs no other its batch', async () => {
  const servers = [await serve(hangs), ...(await refusing(1)), await collector()];
  const { log, signal } = await runUntilSigterm(service, servers);
  expect([servers[2].events, signal]).toEqual([['last order'], 'SIGTERM']);
  expect(log).toMatch(/"provider 0" .* timed out after 5000 ms/);
  // The client reports a refusal itself.
  expect(log).toMatch('1 event(s) were not delivered');
});

test('with an empty stub, the providers take the name of the signal for their time-out, and give up at once', async () => {
  const servers = [await serve(hangs), await serve(hangs)];
  const emptied = service.replace(/(onApplicationShutdown\(\).*\{)\s+return forwarded\(\);/, '$1');
  const { log } = await runUntilSigterm(emptied, servers);
  expect(log.match(/still queued when shutdown ended/g)).toHaveLength(2);
  expect(log).not.toMatch('timed out after 5000 ms');
});

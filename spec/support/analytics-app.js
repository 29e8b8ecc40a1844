/**
 * `node analytics-app.js <compiled service> <origins>` runs the Nest page's analytics service over real PostHog clients.
 * They send nothing before they are shut down, and take no event unless the start-up hook has enabled them.
 */
const { Module } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { PostHog } = require('posthog-node');

const [service, ...origins] = process.argv.slice(2);
const { Analytics } = require(service);

async function disabledClient(host, index) {
  const client = new PostHog('made-up', { host, flushInterval: 0, disableCompression: true });
  await client.disable();
  return [`provider ${index}`, client];
}

async function main() {
  const useValue = Object.fromEntries(await Promise.all(origins.map(disabledClient)));
  class App {}
  Module({ providers: [Analytics, { provide: 'PROVIDERS', useValue }] })(App);
  const app = await NestFactory.create(App, { logger: ['error'] });
  await app.enableShutdownHooks().listen(0, '127.0.0.1');
  app.get(Analytics).capture({ distinctId: 'visitor', event: 'last order' });
  process.send('ready');
}

main();

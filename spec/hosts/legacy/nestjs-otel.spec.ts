import { SpanStatusCode, trace } from '@opentelemetry/api';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { Span } from 'nestjs-otel/lib/tracing/decorators/span';
import { forAll } from 'forall-decorators';
import { rejecting } from '../../support/helpers';

afterEach(() => trace.disable());

test('@Span() on an async stub lasts until the targets are done, and records their error', async () => {
  const exporter = new InMemorySpanExporter();
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  );
  class Notifier {
    channels = [rejecting(1, new Error('boom'))];
    @Span() @forAll('channels') async run() {}
  }

  const sent = new Notifier().run();
  expect(exporter.getFinishedSpans()).toEqual([]);
  await expect(sent).rejects.toThrow('boom');
  expect(exporter.getFinishedSpans()).toMatchObject([
    { name: 'Notifier.run', status: { code: SpanStatusCode.ERROR, message: 'boom' } },
  ]);
});

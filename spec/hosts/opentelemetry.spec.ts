import {
  BasicTracerProvider,
  BatchSpanProcessor,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { composite, FanOutError, forAll, TimeoutError } from 'forall-decorators';

test('a SpanProcessor of decorators alone survives one processor that throws and one that hangs', async () => {
  const reported = [];

  @composite('processors', { errors: ({ key, member }) => reported.push(`${key}.${member}`) })
  class Processors {
    constructor(private readonly processors) {}
    @forAll('processors') onStart(span, context) {}
    @forAll('processors', { missing: 'skip' }) onEnding(span) {}
    @forAll('processors') onEnd(span) {}
    @forAll('processors') async forceFlush() {}
    @forAll('processors', { errors: 'collect', timeout: 200 }) async shutdown() {}
  }

  // An in-memory exporter forgets its spans when it is shut down, so they are read just before.
  const exported = {};
  const exporter = (name) =>
    new (class extends InMemorySpanExporter {
      shutdown() {
        exported[name] = this.getFinishedSpans().map((span) => span.name);
        return super.shutdown();
      }
    })();

  const boom = new Error('boom');
  const fail = () => {
    throw boom;
  };
  const provider = new BasicTracerProvider({
    spanProcessors: [
      new Processors({
        broken: { onStart: fail, onEnd: fail, forceFlush: fail, shutdown: fail },
        stuck: { onStart() {}, onEnd() {}, async forceFlush() {}, shutdown: () => new Promise(() => {}) },
        simple: new SimpleSpanProcessor(exporter('simple')),
        batch: new BatchSpanProcessor(exporter('batch')),
      }),
    ],
  });

  const tracer = provider.getTracer('spec');
  tracer.startSpan('first').end();
  await provider.forceFlush();
  expect(reported).toEqual(['broken.onStart', 'broken.onEnd', 'broken.forceFlush']);

  tracer.startSpan('last').end();
  const error = await provider.shutdown().catch((error) => error);
  expect(error).toBeInstanceOf(FanOutError);
  expect(error.failures).toMatchObject([
    { key: 'broken', error: boom },
    { key: 'stuck', error: expect.any(TimeoutError) },
  ]);
  expect(exported).toEqual({ simple: ['first', 'last'], batch: ['first', 'last'] });
});

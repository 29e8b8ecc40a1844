import { InMemoryLogRecordExporter, LoggerProvider, SimpleLogRecordProcessor } from '@opentelemetry/sdk-logs';
import {
  BasicTracerProvider,
  BatchSpanProcessor,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { composite, FanOutError, forAll, TimeoutError } from 'forall-decorators';
import { caught, throwing } from '../support/helpers';
import { unhandledDuring } from '../support/unhandled';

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

test.each(['the SDK itself', 'decorators'])(
  "with %s, the caller of span.end() catches a processor's error although another is async",
  async (dispatcher) => {
    @composite('processors', { async: 'never' })
    class Processors {
      constructor(private readonly processors) {}
      @forAll('processors') onStart(span, context) {}
      @forAll('processors') onEnd(span) {}
    }
    const boom = new Error('boom');
    const processors = [
      { onStart() {}, async onEnd() {} },
      { onStart() {}, onEnd: throwing(boom).run },
    ];
    const spanProcessors = dispatcher === 'decorators' ? [new Processors(processors)] : processors;
    const tracer = new BasicTracerProvider({ spanProcessors }).getTracer('spec');

    const unhandled = await unhandledDuring(() => {
      for (const name of ['first', 'second']) expect(caught(() => tracer.startSpan(name).end())).toBe(boom);
    });
    expect(unhandled).toEqual([]);
  },
);

describe.each(['the SDK itself', 'decorators'])('log processors, dispatched to by %s', (dispatcher) => {
  class Processors {
    constructor(private readonly processors) {}
    @forAll('processors', { result: 'some', until: Boolean, missing: { value: true } }) enabled(options) {}
    @forAll('processors') onEmit(record, context) {}
    @forAll('processors', { errors: 'fail-fast' }) async shutdown() {}
  }
  const providerOf = (processors) =>
    new LoggerProvider({
      processors: dispatcher === 'decorators' ? [new Processors(processors)] : processors,
    });
  const from = (severity) => ({ enabled: jest.fn((log) => log.severityNumber >= severity), onEmit() {} });

  test('are asked whether they are enabled until one says yes', () => {
    const processors = [from(17), from(9), from(5)];
    const logger = providerOf(processors).getLogger('spec');
    const answers = [1, 9, 17].map((severityNumber) => logger.enabled({ severityNumber }));
    expect(answers).toEqual([false, true, true]);
    expect(processors.map(({ enabled }) => enabled.mock.calls.length)).toEqual([3, 2, 1]);
  });

  test('count as enabled if they have no such method', () => {
    const exporter = new InMemoryLogRecordExporter();
    const logger = providerOf([from(17), new SimpleLogRecordProcessor({ exporter })]).getLogger('spec');
    logger.emit({ severityNumber: 1, body: 'ready' });
    expect(exporter.getFinishedLogRecords().map(({ body }) => body)).toEqual(['ready']);
  });

  test('shut down with the first error, although one of them hangs', async () => {
    const boom = new Error('boom');
    const shutdowns = [() => new Promise(() => {}), () => Promise.reject(boom), jest.fn(async () => {})];
    await expect(providerOf(shutdowns.map((shutdown) => ({ shutdown }))).shutdown()).rejects.toBe(boom);
    expect(shutdowns[2]).toHaveBeenCalledTimes(1);
  });
});

/** The options that take over a call or end it early, and collections of other kinds. */
/// <reference lib="esnext.disposable" />
import { Collection, composite, forAll, forwarded, multicast, multimethod, toMap } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

export class Invoking {
  private backends = new Map<string, Backend>();
  private listeners: (((event: string) => number) | null)[] = [];
  private wrapped: { inner: Backend }[] = [];

  @forAll('listeners', { invoke: (listener, args) => listener(...args) })
  emit(event: string): void {}

  @forAll('listeners', { result: 'all', invoke: (listener, args) => listener(...args) })
  ask(event: string): number[] { return forwarded(); }

  @forAll('wrapped', { result: 'primary', invoke: ({ inner }, args, _key, method) => inner[method](...args) })
  measure(text: string): number { return forwarded(); }

  @forAll('backends', {
    to: 'trim',
    result: 'all',
    invoke(target, args, key, method) {
      typeOf(this).is<Invoking>();
      typeOf(target).is<Backend>();
      typeOf(args).is<[text: string]>();
      typeOf(key).is<string>();
      typeOf(method).is<'trim'>();
      return target.save(args[0]).then((path) => path.length);
    },
    until: (length) => (typeOf(length).is<number>(), length > 0),
  })
  async lengths(text: string): Promise<number[]> { return forwarded(); }

  @forAll('backends', { result: (all) => all.length, until: (n) => n > 1, invoke: (target, [text]) => target.measure(text) })
  trim(text: string): number { return forwarded(); }

  @forAll('backends', { args: ([text]) => [text.length, 0], invoke: (target, [x, y]) => target.draw(x, y) })
  draw(text: string): void {}

  @forAll('wrapped', { invoke: ({ inner }) => inner.level })
  get levels(): number[] { return forwarded(); }

  @multimethod('listeners', { invoke: (listener, args) => listener(...args) })
  accessor field!: (event: string) => number[];

  // error: is not what result 'all' gives
  @forAll('listeners', { result: 'all', invoke: (listener, args) => listener(...args) })
  wrongResult(event: string): string[] { return forwarded(); }

  // error: the targets return promises
  @forAll('backends', { result: 'all', invoke: (target) => target.close() })
  wrongTiming(): void[] { return forwarded(); }

  // error: 'number' is not assignable to parameter of type 'string'
  @forAll('listeners', { invoke: (listener, args) => listener(...args) })
  wrongArgs(event: number): void {}
}

@composite('wrapped', {
  methods: ['draw', 'flush'],
  invoke: ({ inner }, args, _key, method: 'draw' | 'flush') => Reflect.apply(inner[method], inner, args),
})
export class WholeClass {
  private wrapped: { inner: Backend }[] = [];
}

export class Stopping {
  private backends: Backend[] = [];
  constructor(private readonly settings: { timeout?: number }) {}

  @forAll('backends', { result: 'some', until: Boolean }) flush(): boolean { return forwarded(); }
  @forAll('backends', { errors: 'fail-fast' }) async close(): Promise<void> {}
  @forAll('backends', { result: 'primary' }) measure(text: string): number { return forwarded(); }

  @forAll('backends', {
    until: (path) => (typeOf(path).is<string>(), true),
    signal: ([, signal]) => signal,
    timeout() { return this.settings.timeout; },
  })
  async save(path: string, signal?: AbortSignal): Promise<void> {}

  // error: is not what result 'primary' gives: declare one target's result
  @forAll('backends', { result: 'primary' }) trim(text: string): string[] { return forwarded(); }
  // error: not assignable
  @forAll('backends', { signal: () => new AbortController() }) draw(x: number, y: number): void {}
  // error: not assignable
  @forAll('backends', { timeout: () => '1s' }) find(id: string): void {}
}

declare const backends: Backend[];
multicast(backends, { until: Boolean, errors: 'fail-fast', timeout: () => 5, signal: () => undefined });
// error: unknown option
multicast(backends, { invoke: () => {}, reverse: true });
// error: unknown option
Collection.from(backends).using({ invoke: () => {}, reverse: true });

interface Cache<K, V> extends Iterable<[K, V]> {
  keys(): Iterable<K>;
  values(): Iterable<V>;
}
declare const cache: Cache<symbol, Backend>;
typeOf(toMap(multicast(cache).closed)).is<Map<symbol, boolean>>();
declare const pairs: [number, string][];
typeOf([...multicast(pairs)]).is<[number, string][]>();

export class Resources {
  private mixed: (Disposable | AsyncDisposable)[] = [];
  @forAll('mixed') async [Symbol.asyncDispose](): Promise<void> {}
  // error: the targets have no member
  @forAll('mixed') [Symbol.dispose](): void {}
}

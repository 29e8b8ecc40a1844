import { Collection, composite, forAll, forwarded, multicast, multimethod, type Options } from 'forall-decorators';
import { typeOf } from './support.js';

interface Mirror {
  get(url: string, init?: RequestInit): Promise<Response>;
  query(text: string, signal: AbortSignal): Promise<number>;
  ping(signal: AbortSignal): Promise<void>;
}

export const racing = forAll('mirrors', { quorum: 1, result: 'primary', cancel: ([url], signal) => [url, { signal }] });

export class Fits {
  private mirrors: Mirror[] = [];
  private base = '';

  @forAll('mirrors', { quorum: 1, result: 'primary', cancel: ([url], signal) => [url, { signal }] }) async get(url: string): Promise<Response> { return forwarded(); }
  @forAll('mirrors', { result: 'all', errors: 'fail-fast', cancel: ([text], signal) => [text, signal] }) async query(text: string): Promise<number[]> { return forwarded(); }
  @forAll('mirrors', { timeout: 300, cancel: (_, signal) => [signal] }) async ping(): Promise<void> {}
  @forAll('mirrors', { to: 'query', cancel: (args, signal) => [...args, signal] }) async spread(text: string): Promise<void> {}
  @forAll('mirrors', { to: 'get', cancel: ([url, init], signal) => [url, { ...init, signal }] }) async merged(url: string, init?: RequestInit): Promise<void> {}
  @forAll('mirrors', { to: 'query', args: ([n]) => [String(n)], cancel: ([text], signal) => [text, signal] }) async afterArgs(n: number): Promise<void> {}
  @forAll('mirrors', { to: 'get', cancel: undefined }) async none(url: string): Promise<void> {}
  @multimethod('mirrors', { to: 'query', async: true, cancel: ([text], signal) => [text, signal] }) accessor field!: (text: string) => Promise<number[]>;

  @forAll('mirrors', {
    to: 'get',
    cancel(args, signal) {
      typeOf(args).is<[url: string]>();
      typeOf(signal).is<AbortSignal>();
      return [this.base + args[0], { signal }];
    },
  })
  async typed(url: string): Promise<void> {}

  @forAll('mirrors', {
    result: 'all',
    cancel: ([url], signal) => [url, { signal }],
    invoke: (mirror, args) => (typeOf(args).is<[string, { signal: AbortSignal }]>(), mirror.get(...args)),
  })
  async invoked(url: string): Promise<Response[]> { return forwarded(); }

  // The compiler reads callbacks in order, so here the list is not known yet.
  @forAll('mirrors', { invoke: (mirror, [url, init]) => mirror.get(url, init), cancel: ([url], signal) => [url, { signal }] })
  async invokedFirst(url: string): Promise<void> {}
}

export class Kept {
  mirrors: Mirror[] = [];
  @racing async get(url: string): Promise<Response> { return forwarded(); }
}

export class Clashes {
  private mirrors: Mirror[] = [];

  // error: the list from the option cancel does not fit
  @forAll('mirrors', { cancel: ([text]) => [text] }) async query(text: string): Promise<void> {}
  // error: the list from the option cancel does not fit
  @forAll('mirrors', { to: 'query', cancel: ([text], signal) => [signal, text] }) async swapped(text: string): Promise<void> {}
  // error: the list from the option cancel does not fit
  @forAll('mirrors', { to: 'query', cancel: ([text], signal) => [text, { signal }] }) async wrapped(text: string): Promise<void> {}
  // error: the list from the option cancel does not fit
  @forAll('mirrors', { cancel: ([url], signal) => [url, signal] }) async get(url: string): Promise<void> {}
  // error: the list from the option cancel does not fit
  @forAll('mirrors', { args: () => [new AbortController().signal], cancel: () => [] }) async ping(): Promise<void> {}
  // error: the list from the option args does not fit
  @forAll('mirrors', { to: 'get', args: () => [1], cancel: undefined }) async none(): Promise<void> {}
  // error: not assignable
  @forAll('mirrors', { invoke: (mirror, args: [number]) => args }) async annotated(url: string): Promise<void> {}
  // error: use a function that returns the args list
  @forAll('mirrors', { to: 'ping', cancel: true }) async flag(signal: AbortSignal): Promise<void> {}
  // error: not assignable
  @forAll('mirrors', { to: 'ping', cancel: (_, signal) => signal }) async noList(): Promise<void> {}
}

@composite('mirrors', { methods: ['get'], cancel: ([url], signal) => [url, { signal }] })
export class Whole { mirrors: Mirror[] = []; }

declare const mirrors: Mirror[];
multicast(mirrors, { cancel: ([url], signal) => (typeOf(signal).is<AbortSignal>(), [url, { signal }]) });
Collection.from(mirrors).using({ cancel: (args, signal) => [...args, { signal }] });
export const shared: Options<Mirror, [string]> = { cancel: ([url], signal) => [url, { signal }] as const };

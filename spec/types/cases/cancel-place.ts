import { Collection, composite, forAll, forwarded, multicast, multimethod, type Options } from 'forall-decorators';
import { typeOf } from './support.js';

interface Client {
  get(url: string, init?: RequestInit): Promise<Response>;
  query(sql: string, signal: AbortSignal): Promise<number>;
  ping(signal: AbortSignal): Promise<void>;
  find(text: string, limit?: number, signal?: AbortSignal | null, verbose?: boolean): Promise<void>;
  put(key: string, options: { abortSignal: AbortSignal; retries?: number }): Promise<void>;
  send(text: string): Promise<void>;
  loose(text: string, options?: object): Promise<void>;
  all(...values: unknown[]): Promise<void>;
  words(...words: string[]): Promise<void>;
  generic<T>(value: T, options?: { signal?: AbortSignal }): Promise<T>;
  read(path: string, options: { signal?: AbortSignal }): Promise<string>;
  read(path: string, done: (text: string) => void): void;
  many(a: 1, signal: AbortSignal): void; many(a: 2): void; many(a: 3): void; many(a: 4): void; many(a: 5): void; many(a: 6): void; many(a: 7): void;
}

export const racing = forAll('clients', { quorum: 1, result: 'primary', cancel: { arg: 1, property: 'signal' } });
const wide = { cancel: { arg: 1, property: 'signal' } };
const kept = { cancel: { arg: 0 } } satisfies Options;

export class Fits {
  private clients: Client[] = [];

  @forAll('clients', { async: true, quorum: 1, result: 'primary', cancel: { arg: 1, property: 'signal' } }) get(url: string, init?: RequestInit): Promise<Response> { return forwarded(); }
  @forAll('clients', { async: true, result: 'all', errors: 'fail-fast', cancel: { arg: 1 } }) query(sql: string, signal?: AbortSignal): Promise<number[]> { return forwarded(); }
  @forAll('clients', { cancel: { arg: 0 } }) async ping(): Promise<void> {}
  @forAll('clients', { cancel: { arg: 2 } }) async find(text: string): Promise<void> {}
  @forAll('clients', { to: 'find', cancel: { arg: 2 } }) async after(text: string, limit?: number, signal?: AbortSignal | null, verbose?: boolean): Promise<void> {}
  @forAll('clients', { cancel: { arg: 1, property: 'abortSignal' } }) async put(key: string, options?: { retries?: number }): Promise<void> {}
  @forAll('clients', { cancel: { arg: 1, property: 'signal' } }) async loose(text: string): Promise<void> {}
  @forAll('clients', { cancel: { arg: 3 } }) async all(...values: unknown[]): Promise<void> {}
  @forAll('clients', { cancel: { arg: 1, property: 'signal' } }) async generic<T>(value: T): Promise<void> {}
  @forAll('clients', { cancel: { arg: 1, property: 'signal' } }) async read(path: string): Promise<void> {}
  @forAll('clients', { cancel: { arg: 1 } }) many(a: 1): void {}
  @forAll('clients', { to: 'query', args: ([n]) => [String(n)], cancel: { arg: 1 } }) async afterArgs(n: number, signal?: AbortSignal): Promise<void> {}
  @forAll('clients', { to: 'query', cancel: { arg: 1, property: undefined } }) async noProperty(sql: string): Promise<void> {}
  @forAll('clients', { to: 'get', ...wide }) async unchecked(url: string): Promise<void> {}
  @forAll('clients', { to: 'ping', ...kept }) async satisfied(): Promise<void> {}
  @multimethod('clients', { to: 'query', async: true, cancel: { arg: 1 } }) accessor field!: (sql: string) => Promise<number[]>;

  @forAll('clients', {
    result: 'all',
    invoke: (client, args) => (typeOf(args).is<[url: string, init?: RequestInit]>(), client.get(...args)),
    cancel: { arg: 1, property: 'signal' },
  })
  async invoked(url: string, init?: RequestInit): Promise<Response[]> { return forwarded(); }
}

export class Kept {
  clients: Client[] = [];
  @racing async get(url: string, init?: RequestInit): Promise<Response> { return forwarded(); }
}

export class Unknown<T extends Client> {
  clients: T[] = [];
  others: unknown[] = [];
  mixed: ({ send(text: string): void } | { send(text: string, signal: AbortSignal): void })[] = [];
  @forAll('clients', { cancel: { arg: 1 } }) async query(sql: string): Promise<void> {}
  @forAll('others', { cancel: { arg: 1 } }) async other(sql: string): Promise<void> {}
  @forAll('mixed', { cancel: { arg: 1 } }) send(text: string): void {}
}

export class Clashes {
  private clients: Client[] = [];

  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 1 } }) async send(text: string, signal?: AbortSignal): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { to: 'query', cancel: { arg: 2 } }) async pastTheLast(sql: string, signal: AbortSignal): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { to: 'query', cancel: { arg: 0 } }) async aString(sql: string, signal: AbortSignal): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { to: 'query', cancel: { arg: 0, property: 'signal' } }) async inAString(sql: string, signal: AbortSignal): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 1 } }) async words(): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 1, property: 'signal' } }) async put(key: string): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 1 } }) async get(url: string, init?: RequestInit): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { to: 'get', cancel: { arg: 1, property: 'method' } }) async notASignal(url: string): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 1, property: 'signal' } }) async query(sql: string): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 1, property: 'abortSignal' } }) async read(path: string): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { cancel: { arg: 2 } }) async generic<T>(value: T): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { to: 'send', ...kept }) async satisfied(): Promise<void> {}
  // error: the parameters do not fit
  @forAll('clients', { to: 'query', cancel: { arg: 1 } }) async before(sql: number): Promise<void> {}
  // error: the parameters do not fit
  @forAll('clients', { to: 'find', cancel: { arg: 2 } }) async after(text: string, limit: number, signal: AbortSignal, verbose: string): Promise<void> {}
  // error: the parameters do not fit
  @forAll('clients', { to: 'query', cancel: { arg: 1 } }) async taken(sql: string, limit: number): Promise<void> {}
  // error: the parameters do not fit
  @forAll('clients', { to: 'get', cancel: { arg: 1, property: 'signal' } }) async beside(url: string, init: { method: number }): Promise<void> {}
  // error: the parameters do not fit
  @forAll('clients', { to: 'get', cancel: { arg: 1, property: 'signal' } }) async noObject(url: string, method: string): Promise<void> {}
  // strict error: the parameters do not fit
  @forAll('clients', { to: 'query', cancel: { arg: 1 } }) async tooFew(): Promise<void> {}
  // error: the list from the option args does not fit
  @forAll('clients', { to: 'query', args: () => [1], cancel: { arg: 1 } }) async afterArgs(): Promise<void> {}
  // error: say where the signal is
  @forAll('clients', { to: 'ping', cancel: 0 }) async bare(): Promise<void> {}
  // error: say where the signal is
  @forAll('clients', { to: 'get', cancel: { property: 'signal' } }) async noArg(url: string): Promise<void> {}
  // error: takes no signal at the place
  @forAll('clients', { to: 'get', cancel: { arg: 1, key: 'signal' } }) async misspelt(url: string): Promise<void> {}
}

@composite('clients', { methods: ['get'], cancel: { arg: 1, property: 'signal' } })
export class Whole { clients: Client[] = []; }

declare const clients: Client[];
multicast(clients, { cancel: { arg: 1 } });
Collection.from(clients).using({ cancel: { arg: 7, property: Symbol('signal') } });

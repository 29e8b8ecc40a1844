/** Under `async: 'never'`, a target's promise is its result. */
import { Collection, composite, forAll, forwarded, multicast, multimethod, type Fanned, type FannedAll } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

export class Hooks {
  private backends: Backend[] = [];

  @forAll('backends', { async: 'never' }) close(): void {}
  @forAll('backends', { async: 'never', result: 'all' }) save(path: string): Promise<string>[] { return forwarded(); }
  @forAll('backends', { async: 'never', result: 'primary', to: 'save' }) one(path: string): Promise<string> { return forwarded(); }
  @forAll('backends', { async: 'never', result: 'all', to: 'save' }) async stub(path: string): Promise<string[]> { return forwarded(); }
  @forAll('backends', { async: 'never', result: 'all' }) measure(text: string): number[] { return forwarded(); }
  @multimethod({ async: 'never', to: 'save' }) accessor field!: Fanned<Backend['save'], { async: 'never' }>;

  @multimethod({ async: 'never', to: 'save', result: (all) => (typeOf(all).is<Promise<string>[]>(), Promise.race(all)) })
  accessor raced!: (path: string) => Promise<string>;

  // error: with async: 'never' a target's promise is its result
  @forAll('backends', { async: 'never', result: 'all', to: 'save' }) notAwaited(path: string): string[] { return forwarded(); }
  // error: with async: 'never' a target's promise is its result
  @multimethod({ async: 'never', to: 'save' }) accessor waiting!: Fanned<Backend['save']>;
  // error: with async: 'never' a target's promise is its result
  @multimethod({ async: 'never', to: 'close' }) accessor noPromise!: () => Promise<void>;
  // error: is not what result 'all' gives
  @forAll('backends', { async: 'never', result: 'all' }) trim(text: string): number[] { return forwarded(); }
}
typeOf(new Hooks().field('')).is<Promise<string>[]>();

export class Guards {
  private guards: { allows(): Promise<boolean>; mayWait(): boolean | Promise<boolean>; now(): boolean }[] = [];

  @forAll('guards', { async: 'never', result: 'every' }) now(): boolean { return forwarded(); }
  @forAll('guards', { async: 'never', result: 'every' }) mayWait(): boolean { return forwarded(); }
  @forAll('guards', { async: 'never', result: 'every', to: 'allows' }) async stub(): Promise<boolean> { return forwarded(); }

  // error: a target's promise would always count as true
  @forAll('guards', { async: 'never', result: 'every' }) allows(): boolean { return forwarded(); }
  // error: a target's promise would always count as true
  @multimethod('guards', { async: 'never', result: 'some', to: 'allows' }) accessor any!: () => boolean;
  // error: a target's promise would always count as true
  @forAll('guards', { async: 'never', result: 'some', invoke: async (guard) => guard.now() }) invoked(): boolean { return forwarded(); }
}

export interface Listed extends FannedAll<Backend, { async: 'never' }> {}
@composite('parts', { methods: ['save', 'draw', 'measure'], async: 'never' })
export class Listed { parts: Backend[] = []; }

export interface Lying extends Pick<Backend, 'close'> {}
// error: method 'close': with async: 'never'
@composite('parts', { methods: ['close'], async: 'never' })
export class Lying { parts: Backend[] = []; }

declare const backends: Backend[];
typeOf([...multicast(backends, { async: 'never' }).save('')]).is<Promise<string>[]>();
typeOf([...Collection.from(backends).using({ async: 'never' }).call('save', '')]).is<Promise<string>[]>();

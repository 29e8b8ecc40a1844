import { Collection, composite, forAll, forwarded, multicast, multimethod, type Options, type Settled } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

declare const wide: Options;

export class Votes {
  private backends: Backend[] = [];
  private named = new Map<string, Backend>();
  private spare = 1;

  @forAll('backends', { quorum: 1, result: 'primary' }) async save(path: string): Promise<string> { return forwarded(); }
  @forAll('backends', { quorum: 'majority' }) async close(): Promise<void> {}
  @forAll('backends', { quorum(size) { return typeOf(size).is<number>(), size - this.spare; } }) flush(): void {}
  @forAll('backends', { quorum: 2, until: undefined, result: (all) => all.length }) measure(text: string): number { return forwarded(); }
  @forAll('backends', { quorum: undefined, result: 'first' }) find(id: string): string | undefined { return forwarded(); }
  @forAll('backends', { quorum: 1, missing: { value: false }, result: 'all', to: 'trim' }) votes(text: string): string[] { return forwarded(); }
  @forAll('backends', { async: true, quorum: 1, result: 'settled', to: 'save' }) everywhere(path: string): Promise<Settled<string>[]> { return forwarded(); }
  @forAll('named', { quorum: 1, result: 'settled', to: 'trim', missing: { value: 0 } }) byName(text: string): Settled<string, string>[] { return forwarded(); }
  @multimethod('named', { quorum: 1, result: 'settled', to: 'trim' }) accessor anyKey!: (text: string) => Settled<string>[];
  @forAll('backends', wide) onEnd(): void {}

  // error: quorum cannot go with result 'first': use 'primary'
  @forAll('backends', { quorum: 1, result: 'first', to: 'save' }) async first(path: string): Promise<string> { return forwarded(); }
  // error: hedge cannot go with result 'settled': remove the hedge
  @multimethod({ quorum: 'majority', hedge: 200, result: 'settled' }) accessor trim!: (text: string) => void;
  // error: is not what result 'settled' gives
  @forAll('backends', { quorum: 1, result: 'settled', to: 'save' }) async numbers(path: string): Promise<Settled<number>[]> { return forwarded(); }
  // error: quorum cannot go with until
  @forAll('backends', { quorum: 1, until: Boolean, to: 'flush' }) until(): void {}
  // error: quorum cannot go with async: 'never'
  @forAll('backends', { quorum: 1, async: 'never', to: 'flush' }) never(): void {}
  // error: use a number, 'majority'
  @forAll('backends', { quorum: 'all', to: 'flush' }) all(): void {}
}

// error: quorum cannot go with result 'pipe'
@composite('parts', { methods: ['trim'], quorum: 1, result: 'pipe' })
export class Piped { parts: Backend[] = []; }

@composite('parts', { methods: ['trim'], quorum: 1, hedge: 200, result: 'settled' })
export class Tried { parts: Backend[] = []; }

declare const backends: Backend[];
multicast(backends, { quorum: 'majority' });
Collection.from(backends).using({ quorum: (size) => size });

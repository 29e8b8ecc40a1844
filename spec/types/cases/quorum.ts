import { Collection, composite, forAll, forwarded, multicast, multimethod, type Options } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

declare const wide: Options;

export class Votes {
  private backends: Backend[] = [];
  private spare = 1;

  @forAll('backends', { quorum: 1, result: 'primary' }) async save(path: string): Promise<string> { return forwarded(); }
  @forAll('backends', { quorum: 'majority' }) async close(): Promise<void> {}
  @forAll('backends', { quorum(size) { return typeOf(size).is<number>(), size - this.spare; } }) flush(): void {}
  @forAll('backends', { quorum: 2, until: undefined, result: (all) => all.length }) measure(text: string): number { return forwarded(); }
  @forAll('backends', { quorum: undefined, result: 'first' }) find(id: string): string | undefined { return forwarded(); }
  @forAll('backends', { quorum: 1, missing: { value: false }, result: 'all', to: 'trim' }) votes(text: string): string[] { return forwarded(); }
  @forAll('backends', wide) onEnd(): void {}

  // error: quorum cannot go with result 'first': use 'primary'
  @forAll('backends', { quorum: 1, result: 'first', to: 'save' }) async first(path: string): Promise<string> { return forwarded(); }
  // error: quorum cannot go with result 'settled'
  @multimethod({ quorum: 'majority', result: 'settled' }) accessor trim!: (text: string) => void;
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

declare const backends: Backend[];
multicast(backends, { quorum: 'majority' });
Collection.from(backends).using({ quorum: (size) => size });

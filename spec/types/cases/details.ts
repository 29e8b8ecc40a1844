/** Each of these guards one detail of the types that no other case depends on. */
import { Collection, forAll, forwarded } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

export class FirstNeverGivesNull {
  private caches: { find(id: string): string | null }[] = [];
  @forAll('caches', { result: 'first' }) find(id: string): string | undefined { return forwarded(); }
}

export function laterOptionsReplaceEarlierOnes(backends: Collection<Backend>): void {
  const waiting = backends.using({ async: true });
  typeOf([...waiting.using({ async: 'never' }).call('save', 'x')]).is<Promise<string>[]>();
}

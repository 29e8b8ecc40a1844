/** Options in a variable are checked as far as its type says what they are. */
import { forAll, forwarded, type Options } from 'forall-decorators';
import type { Backend } from './support.js';

const asConst = { result: 'all' } as const;
const satisfying = { result: 'all' } satisfies Options;
const annotated: Options = { result: 'all' };

export class Kept {
  private backends: Backend[] = [];

  // error: is not what result 'all' gives
  @forAll('backends', asConst) flush(): string { return forwarded(); }
  // error: is not what result 'all' gives
  @forAll('backends', satisfying) measure(text: string): string { return forwarded(); }
  @forAll('backends', annotated) trim(text: string): number { return forwarded(); }
}

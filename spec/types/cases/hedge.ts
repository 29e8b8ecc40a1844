import { Collection, composite, forAll, forwarded, multicast, multimethod, type Options } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

declare const wide: Options;

export class Hedged {
  private backends: Backend[] = [];
  private delay = 200;

  @forAll('backends', { async: true, quorum: 1, result: 'primary', hedge: 200 }) save(path: string): Promise<string> { return forwarded(); }
  @forAll('backends', { to: 'save', quorum: 'majority', hedge(args) { return typeOf(args).is<[path: string]>(), this.delay; } }) async asked(path: string): Promise<void> {}
  @forAll('backends', { quorum: 1, hedge: () => undefined }) async close(): Promise<void> {}
  @forAll('backends', { hedge: undefined }) flush(): void {}
  @forAll('backends', { ...wide, hedge: 200 }) onEnd(): void {}

  // error: hedge needs the option quorum
  @forAll('backends', { to: 'flush', hedge: 200 }) alone(): void {}
  // error: hedge needs the option quorum
  @multimethod({ hedge: () => 200 }) accessor trim!: (text: string) => void;
  // error: use milliseconds
  @forAll('backends', { to: 'flush', quorum: 1, hedge: true }) flag(): void {}
}

@composite('parts', { hedge: 200 })
export class Shared {
  parts: Backend[] = [];
  @forAll('parts', { quorum: 1 }) async close(): Promise<void> {}
}

declare const backends: Backend[];
multicast(backends, { quorum: 1, hedge: 200 });
Collection.from(backends).using({ quorum: 1 }).using({ hedge: () => 200 });

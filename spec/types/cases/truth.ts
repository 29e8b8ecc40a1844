/** A declared type must be true of what comes back, and each message gives the fix. */
import { composite, forAll, forwarded, multicast, multimethod, type Fanned, type FannedAll } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

interface Guard {
  allow(user: string): boolean;
  audit(user: string): void;
  load(): Promise<void>;
  name(): Promise<string>;
  onEnd?(): void;
}

// Methods that @composite adds

export interface Lying extends Guard {}
// error: method 'allow': .*returns an array.*add the option result
@composite('guards', { methods: ['audit', 'allow'] })
export class Lying { private guards: Guard[] = []; }

export interface LyingLater extends Pick<Guard, 'name'> {}
// error: method 'name': .*returns an array
@composite('guards', { methods: ['name'] })
export class LyingLater { guards = new Set<Guard>(); }

export interface NoArray extends FannedAll<Guard> {}
// error: method 'allow': .*result 'every' gives: declare boolean
@composite('guards', { methods: ['allow'], result: 'every' })
export class NoArray { guards: Guard[] = []; }

export interface NoPromise extends FannedAll<Guard, { async: true }> {}
// error: method 'allow': .*needs the option async: true
@composite('guards', { methods: ['allow'] })
export class NoPromise { guards: Guard[] = []; }

export interface Every extends Guard {}
@composite('guards', { methods: ['allow', 'audit', 'load', 'onEnd'], result: 'every', missing: 'skip' })
export class Every { guards: Guard[] = []; }

export interface Padded extends FannedAll<Guard> {}
@composite('guards', { methods: ['allow', 'name'], missing: { value: 0 } })
export class Padded { guards: Guard[] = []; }

export interface Voids extends Guard {}
@composite('guards', { methods: ['audit', 'load'] })
export class Voids { guards: Guard[] = []; }

export interface AsyncVoids extends Guard {}
@composite('guards', { methods: ['audit', 'load'], async: true })
export class AsyncVoids { guards: Guard[] = []; }

export interface Always extends FannedAll<Guard, { async: true }> {}
@composite('guards', { methods: ['allow', 'name'], async: true })
export class Always { guards: Guard[] = []; }
typeOf(new Always().allow('')).is<Promise<boolean[]>>();
typeOf(new Always().name()).is<Promise<string[]>>();

export interface StandIn extends Backend {}
@composite('parts', { methods: ['measure', 'find', 'save', 'parse', 'echo'], properties: ['level', 'closed'], result: 'primary' })
export class StandIn { parts: Backend[] = []; }

@composite('guards', { methods: ['allow', 'audit'] })
export class WritesItsOwn {
  guards: Guard[] = [];
  allow(user: string): boolean { return this.guards.length > 0; }
}

@composite('children', { methods: ['allow'] })
export class OwnTargets {
  children: OwnTargets[] = [];
  allow(user: string): boolean { return true; }
}

// error: no member 'levl': correct the name in 'properties'
@composite('parts', { properties: ['level', 'levl'] })
export class MisspeltProperty { parts: Backend[] = []; }

// Fields whose source is on @composite

@composite('rules', { async: true })
export class Rules {
  rules: Guard[] = [];
  // error: returns an array.*add the option result
  @multimethod accessor allow!: Guard['allow'];
  // error: returns an array
  @multimethod name!: Guard['name'];
  // error: declare boolean
  @multimethod({ result: 'some', to: 'allow' }) accessor count!: () => number;
  @multimethod({ result: 'every', to: 'allow' }) accessor all!: Guard['allow'];
  @multimethod accessor audit!: Guard['audit'];
  @multimethod accessor load!: Guard['load'];
  @multimethod accessor onEnd!: Guard['onEnd'];
  @multimethod({ to: 'name' }) accessor names!: () => Promise<string[]>;
  @multimethod({ to: 'name' }) accessor pair!: () => Promise<[string, string]>;
  @multimethod({ to: 'allow' }) accessor fanned!: Fanned<Guard['allow']>;
  @multimethod('rules' as string) accessor optedOut!: () => boolean;
}

// Members

export class Members {
  private backends: Backend[] = [];
  private listeners: ((event: string) => void)[] = [];

  // error: returns nothing by default: add the option result
  @forAll('backends') draw(x: number, y: number): this { return this; }
  // error: returns nothing by default: add the option result
  @forAll('backends') measure(text: string): number { return forwarded(); }
  // error: returns nothing by default: add the option result
  @forAll('backends') async save(path: string): Promise<string> { return forwarded(); }
  // error: result 'none' gives: declare void
  @forAll('backends', { result: 'none' }) trim(text: string): string { return forwarded(); }
  // strict error: add \| undefined
  @forAll('backends', { result: 'first' }) find(id: string): string { return forwarded(); }
  // error: no member 'emit': to call functions, add invoke
  @forAll('listeners') emit(event: string): void {}
  // error: no member 'paint'.* If it is on @composite, repeat it on this member
  @forAll('backends') paint(): void {}
  // error: use 'stop', 'fail-fast', 'collect' or a function
  @forAll('backends', { errors: 'ignore' }) flush(): void {}
  // error: use 'throw', 'skip' or \{ value \}
  @multimethod({ missing: 'ignore' }) accessor onEnd!: () => void;

  @forAll('listeners', { to: 'call' }) viaCall(self: unknown, event: string): void {}
  // loose error: returns nothing by default
  @forAll('backends', { to: 'flush' }) maybe(): boolean | undefined { return forwarded(); }
  @forAll('backends', { to: 'flush' }) nothing(): undefined { return forwarded(); }
  @forAll('backends', { to: 'flush', result: 'all' }) dropped(): void {}
  @forAll('backends', { to: 'save', result: 'keyed' }) async droppedLater(path: string): Promise<void> {}
  @multimethod({ async: true, to: 'measure' }) accessor later!: Fanned<Backend['measure'], { async: true }>;
}
typeOf(new Members().later('')).is<Promise<number[]>>();

// error: use 'stop', 'fail-fast', 'collect' or a function
@composite('parts', { errors: 'ignore' })
export class BadChoice { parts: Backend[] = []; }
// error: use 'stop', 'fail-fast', 'collect' or a function
multicast([], { errors: 'ignore' });

export const withPolicy = <E extends 'stop' | 'collect'>(errors: E) => multicast([''], { errors });

// Multicast

interface Store {
  save(text: string): Promise<void>;
  close(): Promise<void>;
}
declare const stores: Store[];
export const store: Store = multicast(stores, { async: true });
export const saved = async (): Promise<number> => [...(await multicast(stores, { async: true }).close())].length;
// error: not assignable
export const sometimesNoPromise: Store = multicast(stores);

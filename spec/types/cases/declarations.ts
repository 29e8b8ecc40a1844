/** Declarations that would compile by their shape, and then do something else. */
import { composite, forAll, forwarded, multimethod, type FannedAll } from 'forall-decorators';
import type { Backend } from './support.js';

export class Pairs {
  pens: { size: number; dash: number[]; ready: Promise<void> }[] = [];

  @forAll('pens') get size(): number { return forwarded(); }
  set size(size: number) { forwarded(size); }
  @forAll('pens') get dash(): number[] { return forwarded(); }
  set dash(dash: number[]) { forwarded(dash); }
  @forAll('pens') get ready(): Promise<void> { return forwarded(); }
  set ready(ready: Promise<void>) { forwarded(ready); }
  @forAll('pens', { to: 'size' }) get maybe(): number | undefined { return forwarded(); }
  set maybe(size: number) { forwarded(size); }
  @forAll('pens', { to: 'size' }) protected get hidden(): number { return forwarded(); }
  protected set hidden(size: number) { forwarded(size); }
  @forAll('pens', { to: 'size' }) protected get hiddenAlone(): number[] { return forwarded(); }

  // error: reads the first target: add the option result: 'all'
  @forAll('pens', { to: 'size' }) get sizes(): number[] { return forwarded(); }
  set sizes(size: number) { forwarded(size); }
  // error: Mistake<"the getter's type is not that of the targets' property
  @forAll('pens', { to: 'size' }) get text(): string { return forwarded(); }
  set text(size: number) { forwarded(size); }
  // error: the setter's value does not fit
  @forAll('pens', { to: 'size' }) set wider(size: number | string) {}
}

export class Answers {
  backends: Backend[] = [];

  // error: the targets return values.*add the option result: 'none'
  @multimethod accessor measure!: (text: string) => void;
  // error: the targets return values.*add the option result: 'none'
  @multimethod({ async: true }) accessor save!: (path: string) => Promise<void>;
  @multimethod({ result: 'none' }) accessor trim!: (text: string) => void;
  @multimethod accessor loose!: () => void;
  @multimethod accessor onEnd!: () => void;
  @multimethod({ async: 'never', to: 'close' }) accessor closeLater!: () => void;

  // error: result 'every' would always be false.*use result: 'settled'
  @forAll('backends', { result: 'every' }) draw(x: number, y: number): boolean { return forwarded(x, y); }
  // error: result 'some' would always be false
  @multimethod({ result: 'some', async: true }) accessor close!: () => Promise<boolean>;
  @forAll('backends', { result: 'every', invoke: (one) => (one.draw(0, 0), true) }) drew(): boolean { return forwarded(); }

  // error: timeout would not hold beside async: 'never': use async: true
  @forAll('backends', { to: 'close', async: 'never', timeout: 500 }) timed(): void {}
  // error: concurrency would not hold beside async: 'never'
  @forAll('backends', { to: 'close', async: 'never', concurrency: 1 }) serial(): void {}
  // error: 'fail-fast' would not hold beside quorum
  @forAll('backends', { to: 'flush', quorum: 1, errors: 'fail-fast' }) hasty(): void {}
  @forAll('backends', { to: 'close', async: 'never', timeout: Infinity }) untimed(): void {}
}

@composite('backends', { async: 'never', timeout: 500, concurrency: 2 })
export class IdleDefaults { backends: Backend[] = []; }

// error: result 'every' would always be false
@composite('backends', { methods: ['draw', 'close'], result: 'every' })
export class NoAnswers { backends: Backend[] = []; }

// error: member 'level' is not a method: list it in the option properties
@composite('backends', { methods: ['draw', 'level'] })
export class ListsProperty { backends: Backend[] = []; }

@composite('parts', { methods: ['size', 'onEnd', 'handler', 'toString'], missing: 'skip' })
export class MayBeMethods { parts: ({ size: number } | { size(): number; onEnd?(): void; handler: unknown })[] = []; }

interface Guard { allows(user: string): boolean; }
declare class Rule implements Guard { name: string; allows(user: string): boolean; }

export interface Guards extends Guard {}
// error: method 'allows' returns an array, which is always true: add the option result, such as 'every'
@composite('guards', { methods: Rule })
export class Guards { guards: Guard[] = []; }

export interface Rules extends Rule {}
// error: method 'allows' returns an array
@composite('rules', { methods: Rule })
export class Rules { rules: Rule[] = []; }

export interface AnyGuards extends Guard {}
// error: method 'allows' returns an array
@composite('guards', { methods: '*' })
export class AnyGuards { guards: Guard[] = []; }

export interface EveryGuard extends Guard {}
@composite('guards', { methods: Rule, result: 'every' })
export class EveryGuard { guards: Guard[] = []; }

export interface FannedGuards extends FannedAll<Guard> {}
@composite('guards', { methods: Rule })
export class FannedGuards { guards: Guard[] = []; }

@composite('guards', { methods: Rule })
export class OwnGuard implements Guard {
  guards: Guard[] = [];
  @forAll('guards', { result: 'every' }) allows(user: string): boolean { return forwarded(user); }
}

declare class Part { isOpen(): boolean; }
declare class Door extends Part { open(): void; }
@composite('doors', { methods: Door })
export class Doors extends Part { doors: Door[] = []; }

declare class Gate extends EventTarget { open(): void; }
@composite('gates', { methods: Gate })
export class Gates extends EventTarget { gates: Gate[] = []; declare open: Gate['open']; }

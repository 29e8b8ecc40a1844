import {
  composite,
  defineForAll,
  forAll,
  forwarded,
  multimethod,
  type Fanned,
  type FannedAll,
  type Options,
  type Settled,
} from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

export class Sources {
  protected readonly set: ReadonlySet<Backend> = new Set();
  private map = new Map<string, Backend>();
  private record: Record<string, Backend> = {};
  named!: { svg: Backend; png: Backend };
  declared!: NamedBackends;
  pair!: readonly [Backend, Backend];
  optional?: Backend[];
  sparse: (Backend | null | false)[] = [];
  opaque: unknown[] = [];
  private static all: Backend[] = [];
  #hidden: Backend[] = [];

  constructor(private readonly backends: Backend[]) {}

  *each(): Iterable<Backend> {}
  private get lazy(): Iterable<Backend> {
    return this.each();
  }

  @forAll('backends') draw(x: number, y: number): void {}
  @forAll('set', { to: 'flush' }) a(): void {}
  @forAll('map', { to: 'flush' }) private b(): void {}
  @forAll('record', { to: 'flush' }) protected c(): void {}
  @forAll('named', { to: 'flush' }) d(): void {}
  @forAll('declared', { to: 'flush' }) e(): void {}
  @forAll('pair', { to: 'flush' }) f(): void {}
  @forAll('optional', { to: 'flush' }) g(): void {}
  @forAll('sparse', { to: 'flush' }) h(): void {}
  @forAll('lazy', { to: 'flush' }) i(): void {}
  @forAll('opaque', { result: 'all' }) anything(): string[] { return forwarded(); }
  @forAll('all') static flush(): void {}
  @forAll((owner: Sources) => owner.#hidden) flush(): void {}
  @forAll((owner) => owner.#hidden, { to: 'flush' }) j(): void {}
  @forAll('unchecked' as string) optedOut(): number { return forwarded(); }
}

interface NamedBackends {
  svg: Backend;
  pdf?: Backend;
}

export class Results {
  private backends: Backend[] = [];
  private map = new Map<symbol, Backend>();

  @forAll('backends', { result: 'all' }) measure(text: string): readonly number[] { return forwarded(text); }
  @forAll('map', { result: 'keyed', to: 'measure' }) keyed(text: string): Map<symbol, number> { return forwarded(); }
  @forAll('backends', { result: 'first' }) find(id: string): string | undefined { return forwarded(); }
  @forAll('backends', { result: 'every' }) flush(): boolean { return forwarded(); }
  @forAll('backends', { result: 'pipe' }) trim(text: string): string { return forwarded(); }
  @forAll('backends', { result: 'settled' }) async save(path: string): Promise<Settled<string, number>[]> { return forwarded(); }
  @forAll('backends', { result: 'this' }) draw(x: number, y: number): this { return forwarded(); }
  @forAll('backends', { errors: 'collect', timeout: 2_000 }) async close(): Promise<void> {}
  @forAll('backends', { to: 'measure', result: (widths) => Math.max(...widths) }) widest(text: string): number { return forwarded(); }
  @forAll('backends', { to: 'measure', result: 'all', missing: { value: null } }) padded(text: string): (number | null)[] { return forwarded(); }
  @forAll('backends', { to: 'wrap', result: 'all', missing: { value: [] } }) lists(n: number): number[][] { return forwarded(); }
  @forAll('backends') onEnd(): void {}
  @forAll('backends', { result: 'all' }) loose() { return forwarded(); }
  @forAll('backends', { missing: 'skip' }) onlyOnSome(): void {}
  @forAll('backends', { to: 'draw', args: ([point]) => [point.x, point.y] }) drawAt(point: { x: number; y: number }): void {}
  @forAll('backends', { result: 'every' }) get closed(): boolean { return forwarded(); }
  @forAll('backends', { to: 'level' }) get levels(): number[] { return forwarded(); }
  @forAll('backends') set level(value: number) {}

  @forAll('backends', { result: 'all' }) echo<T>(value: T): T[] { return forwarded(); }
  @forAll('backends', { result: 'all', to: 'parse' }) parseText(text: string): number[] { return forwarded(); }
  parse(text: string): number[];
  parse(bytes: Uint8Array, offset: number): boolean[];
  @forAll('backends', { result: 'all' }) parse(input: unknown, offset?: number): unknown[] { return forwarded(); }
}

export class Fields {
  constructor(private readonly backends: Backend[]) {}

  @multimethod accessor measure!: Fanned<Backend['measure']>;
  @multimethod flush!: Fanned<Backend['flush']>;
  @multimethod() accessor draw!: Backend['draw'];
  @multimethod('backends') private accessor save!: Fanned<Backend['save']>;
  @multimethod accessor parse!: Fanned<Backend['parse']>;
  @multimethod accessor onEnd!: Fanned<Backend['onEnd']>;
  @multimethod({ async: true }) accessor close!: () => Promise<void>;
  @multimethod('backends', { async: true, to: 'measure' }) accessor later!: (text: string) => Promise<number[]>;
  @multimethod({ result: 'first' }) accessor find!: Backend['find'];
}

export class Bounded<T extends Backend> {
  constructor(protected readonly backends: T[]) {}
  @forAll('backends') draw(x: number, y: number): void {}
  @forAll('backends', { result: 'every' }) get closed(): boolean { return forwarded(); }
  @forAll('backends', { where: (target) => !target.closed }) flush(): void {}
  @multimethod accessor measure!: Fanned<Backend['measure']>;
  @multimethod accessor trim!: Fanned<T['trim']>;
}

export class Inheriting extends Bounded<Backend> {
  @forAll('backends', { reverse: true }) override draw(x: number, y: number): void {}
}

export class Sinks<V, C extends Iterable<{ put(value: V): V }>> {
  private sinks: { put(value: V): V }[] = [];
  constructor(private readonly others: C) {}
  @forAll('sinks', { result: 'all' }) put(value: V): V[] { return forwarded(); }
  @forAll('others', { result: 'pipe', to: 'put' }) pipe(value: V): V { return forwarded(); }
}

interface Events {
  open: string;
  tick: number;
}
export class Bus {
  private buses: Bus[] = [];
  @forAll('buses') on<K extends keyof Events>(name: K, listener: (event: Events[K]) => void): void {}
  @forAll('buses') log(...parts: unknown[]): void {}
}

export const fanOut = forAll('backends');
export const withDefaults = composite('backends', { errors: 'collect' });
export const withBackends = composite('backends');
export const fromParts = multimethod('parts');
export const collecting = multimethod({ errors: 'collect' });
const shared: Options = { errors: 'collect' };
export class Kept {
  private backends: Backend[] = [];
  @fanOut draw(x: number, y: number): void {}
  @fanOut flush(): void {}
  @forAll('backends', shared) measure(text: string): number[] { return forwarded(); }
}

export class Callbacks {
  private backends = new Map<string, Backend>();

  @forAll('backends', {
    where(target, args, key) {
      typeOf(this).is<Callbacks>();
      typeOf(target).is<Backend>();
      typeOf(args).is<[text: string]>();
      typeOf(key).is<string>();
      return true;
    },
    args: (args, target) => (typeOf(target).is<Backend>(), args),
    errors: ({ target, key }) => (typeOf(target).is<Backend>(), typeOf(key).is<string>()),
    result: (widths) => (typeOf(widths).is<number[]>(), widths.length),
  })
  measure(text: string): number { return forwarded(); }

  @multimethod({ where: (target, args) => (typeOf(target).is<Backend>(), typeOf(args).is<[id: string]>(), true) })
  accessor find!: Fanned<Backend['find']>;
}

export interface Whole extends FannedAll<Backend> {}
@composite('parts', { methods: ['draw', 'measure'], where: (target) => (typeOf(target).is<Backend>(), true) })
export class Whole {
  private constructor(private readonly parts: Backend[]) {}
  @multimethod accessor extra!: () => string[];
}

declare const whole: Whole;
typeOf(whole.measure).is<(text: string) => number[]>();
typeOf(whole.save('')).is<string[] | Promise<string[]>>();
typeOf(whole.loose()).is<unknown[]>();
typeOf(whole.parse('1')).is<number[]>();
typeOf(whole.parse(new Uint8Array(), 0)).is<boolean[]>();
whole.onEnd();

@composite('parts', { methods: Bus })
export abstract class Generic<T extends Bus> {
  protected parts: T[] = [];
}

defineForAll(Kept, 'close', 'backends', { where: (target: Backend) => target.closed });

/** A getter beside a setter reads the first target, unless it asks for the array. */
export class WideGetters {
  pens: { size: number }[] = [];

  @forAll('pens', { to: 'size' }) get anything(): unknown { return []; }
  set anything(value: unknown) {}
  @forAll('pens', { to: 'size', result: 'all' }) get items(): Iterable<number> { return []; }
  set items(value: number) {}
  @forAll('pens', { to: 'size', async: true, result: 'all' }) get later(): Promise<number[]> { return Promise.resolve([]); }
  set later(value: number) {}
}

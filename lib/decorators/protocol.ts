/** Reads the arguments of legacy (`experimentalDecorators`) and standard decorators into one form, a `Site`. */
import { misuse } from '../errors.js';
import { isName, isObject, type Indexable, type Method, type Name } from '../values.js';
import type { MemberId } from './member.js';
import { ensureRecord, homeOf, labelOf, learnClassFromOwner, recordOf, type MemberKind } from './metadata.js';

export type Context = DecoratorContext & { readonly metadata?: object };

/** What a decorator was put on. */
export type Site = MemberId & {
  /** Legacy decorators cannot tell an `accessor` from a getter with a setter. Both are a `'pair'`. */
  readonly kind: Context['kind'] | 'pair' | 'parameter';
} & (
    | { readonly context: Context; readonly value: unknown }
    | { readonly context?: undefined; readonly descriptor?: PropertyDescriptor }
  );

/** Whether these are a decorator's arguments rather than a factory's. */
export function isApplication([first, second]: unknown[]): boolean {
  if (isContext(second)) return !isName(first);
  return (
    isName(second) &&
    isObject(first) &&
    isObject(typeof first === 'function' ? (first as Indexable).prototype : first)
  );
}

export function siteOf([first, second, third]: unknown[]): Site {
  return isContext(second) ? standardSite(first, second) : legacySite(first as object, second as Name, third);
}

/** What a decorator returns to replace a method, a getter, a setter or a pair. */
export function replaceFunctions(site: Site, replace: (kind: MemberKind, stub: Method) => Method): unknown {
  if (site.context) return replace(site.kind as MemberKind, site.value as Method);
  const descriptor = { ...site.descriptor };
  for (const [slot, kind] of [
    ['value', 'method'],
    ['get', 'getter'],
    ['set', 'setter'],
  ] as const) {
    descriptor[slot] &&= replace(kind, descriptor[slot] as Method);
  }
  return descriptor;
}

/** Legacy decorators leave a member as it was written until all have run, so a wrapper from one below differs from it. */
export function isWrapped(site: Site): boolean {
  if (site.context || !site.descriptor) return false;
  const written = Object.getOwnPropertyDescriptor(homeOf(site.record.prototype!, site), site.name);
  const { value, get, set } = site.descriptor as Indexable;
  return written !== undefined && (written.value !== value || written.get !== get || written.set !== set);
}

const rightDecorator: Partial<Record<Site['kind'], string>> = {
  class: 'Use @composite',
  field: 'Use @multimethod, and give the field no value',
  accessor: 'Use @multimethod for a method, or put @forAll on a getter and a setter',
  parameter: 'Put @forAll on the method',
};

/** `@multimethod` gives an array, which a method has to ask for under `@forAll`. */
const USE_FOR_ALL_FOR_ARRAY = "Use @forAll, with result: 'all' for the array";

export function requireKind(decorator: string, site: Site, kinds: readonly Site['kind'][]): void {
  if (kinds.includes(site.kind)) return;
  const useForAll =
    decorator === '@multimethod' && site.kind === 'method' ? USE_FOR_ALL_FOR_ARRAY : 'Use @forAll';
  throw misuse(
    labelOf(site),
    `${decorator} cannot decorate this ${site.kind}`,
    rightDecorator[site.kind] ?? useForAll,
  );
}

function isContext(value: unknown): value is Context {
  return isObject(value) && typeof value.kind === 'string';
}

function standardSite(value: unknown, context: Context): Site {
  const record = ensureRecord(context.metadata ?? {});
  // The first instance shows the class. One initializer is enough, however many members there are.
  if (record.members.length === 0) {
    context.addInitializer(function (this: unknown) {
      learnClassFromOwner(record, this);
    });
  }
  return { static: false, private: false, ...context, name: context.name ?? '', record, context, value };
}

function legacySite(target: object, name: Name | undefined, third: unknown): Site {
  const isStatic = typeof target === 'function';
  // Turbopack falls back on the proposal of 2018, which passes one object that describes the member or class.
  if (!isStatic && name === undefined) {
    const label = String((target as { key?: Name }).key ?? 'class');
    throw misuse(
      label,
      'the compiler passes old decorators',
      'Turn on "experimentalDecorators" in tsconfig.json',
    );
  }
  const record = recordOf(isStatic ? (target.prototype as object) : target);
  const id = { record, name: name ?? 'constructor', static: isStatic, private: false };
  if (typeof third === 'number') return { ...id, kind: 'parameter' };
  if (name === undefined) return { ...id, kind: 'class' };
  const descriptor = third as PropertyDescriptor | undefined;
  return { ...id, kind: legacyKind(descriptor), descriptor };
}

/** For a field, tsc passes no descriptor and Babel one with an `initializer`. */
function legacyKind({ get, set, value }: PropertyDescriptor = {}): Site['kind'] {
  if (get) return set ? 'pair' : 'getter';
  if (set) return 'setter';
  return typeof value === 'function' ? 'method' : 'field';
}

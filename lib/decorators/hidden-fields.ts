/**
 * Under legacy decorators and `useDefineForClassFields`, a plain `@multimethod` field gives each instance an
 * own `undefined` that hides the method on the prototype. `@composite` removes it.
 */
import { chainOf, type Class, type Indexable, type Name } from '../values.js';
import { fieldsIn, sourceOf } from './class-source.js';
import { asMethod } from './member.js';
import { copyMetadata, lineageOf, type ClassRecord } from './metadata.js';

/** The proxies made here. Each repairs its own class's fields, for its subclasses too. */
const repaired = new WeakSet<object>();

/**
 * Returns the class itself if no field hides a member. Otherwise it returns a proxy of the class, which
 * unlike a subclass has the same prototype.
 */
export function unhideFields(constructor: Class, record: ClassRecord): Class {
  const prototypes = chainOf(constructor.prototype as object);
  // V8 keeps an object fast only if its newest property is the one deleted.
  const names = hiddenNames(record, prototypes).reverse();
  if (names.length === 0) return constructor;

  const proxy = new Proxy(constructor, {
    construct(target, args, newTarget) {
      const instance = Reflect.construct(target, args, newTarget) as Indexable;
      for (const name of names) if (instance[name] === undefined) Reflect.deleteProperty(instance, name);
      return instance;
    },
  });
  for (const name of metadataNames(constructor, prototypes)) copyMetadata(constructor, proxy, name);
  Object.defineProperty(constructor.prototype, 'constructor', asMethod(proxy));
  repaired.add(proxy);
  return proxy;
}

function hiddenNames(record: ClassRecord, prototypes: object[]): Name[] {
  const records = lineageOf(record).filter(({ legacyFields }) => legacyFields.length > 0);
  if (records.length === 0) return [];
  const fields = prototypes.map(({ constructor }) =>
    fieldsIn(repaired.has(constructor) ? '' : sourceOf(constructor)),
  );
  return records.flatMap(({ prototype, legacyFields }) => {
    if (fields[prototypes.indexOf(prototype!)].hasComputed) return legacyFields;
    return legacyFields.filter((name) => fields.some((ofClass) => ofClass.mayInclude(name)));
  });
}

/**
 * The names under which the constructor may hold metadata, which reflect-metadata cannot list. Frameworks use
 * those of instance members too, and a field's name is found only in the class's text.
 */
function metadataNames(constructor: Class, prototypes: object[]): Set<Name | undefined> {
  const members = [constructor, ...prototypes].flatMap((object) => Reflect.ownKeys(object));
  const words = sourceOf(constructor).match(/[\p{ID_Continue}$]+/gu) ?? [];
  return new Set([undefined, ...members, ...words]);
}

/** A field with a name in `properties` gives each instance a value of its own, so no write would reach a target. */
import { misuse } from '../errors.js';
import type { OwnerCheck } from '../options/plan.js';
import { chainOf, type Name } from '../values.js';
import { definesField } from './class-text.js';
import { findRecord, type ClassRecord } from './metadata.js';

/** The field may be in a subclass that no decorator sees, so each member looks at each class of owner once. */
export function createFieldCheck(): OwnerCheck {
  const check = {
    passed: undefined as unknown,
    run(owner: object): void {
      const prototype = Object.getPrototypeOf(owner) as object | null;
      if (prototype && !passedPrototypes.has(prototype)) {
        rejectHidingField(owner, prototype);
        passedPrototypes.add(prototype);
      }
      check.passed = owner.constructor;
    },
  };
  return check;
}

const passedPrototypes = new WeakSet<object>();

function rejectHidingField(owner: object, prototype: object): void {
  const prototypes = chainOf(prototype);
  const members = prototypes.flatMap((holder) => findRecord(holder)?.members ?? []);
  for (const { name } of members.filter(({ isProperty, kind }) => isProperty && kind === 'setter')) {
    // An own getter is a spy's or a state library's. The text shows a field that a running constructor has yet to make.
    const hasValue = 'value' in (Object.getOwnPropertyDescriptor(owner, name) ?? {});
    if (hasValue || prototypes.some(({ constructor }) => definesField(constructor, name))) {
      throw hidingField(owner.constructor.name, name);
    }
  }
}

/** If fields hide every member of a class, no dispatch would ever come to notice. */
export function rejectIfAllHidden({ members, prototype }: ClassRecord): void {
  const { constructor } = prototype!;
  const setter = members.find(({ kind }) => kind === 'setter');
  if (setter && members.every(({ name, isProperty }) => isProperty && definesField(constructor, name))) {
    throw hidingField(constructor.name, setter.name);
  }
}

function hidingField(className: string, name: Name): Error {
  return misuse(
    `${className}.${String(name)}`,
    'a field hides this name in "properties", so no write would reach a target',
    `Write "declare ${String(name)}: …", and assign its value in the constructor, once the collection has its targets`,
  );
}

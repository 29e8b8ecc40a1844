/** Some class decorators, such as tsyringe's `@autoInjectable()`, return a subclass in place of the user's class. */
import { misuse } from '../errors.js';
import type { Options, Source } from '../options/options.js';
import type { Class } from '../values.js';
import { DEFAULT_SOURCE } from './defaults.js';
import { findRecord, lineageOf } from './metadata.js';

/** The names that compilers give to a class that has none. */
const NO_NAME = /^(class_\d+|_class\d*)?$/;

/** The user's class, if this is such a subclass of it: one with no members, and no name or its parent's. */
export function classBehind(constructor: Class): Class | undefined {
  const parent = Object.getPrototypeOf(constructor) as Class;
  if (!parent.prototype || Reflect.ownKeys(constructor.prototype as object).length > 1) return undefined;
  // A minifier gives many classes the same short name.
  const hasParentsName = constructor.name === parent.name && parent.name.length > 2;
  return hasParentsName || NO_NAME.test(constructor.name) ? parent : undefined;
}

/** Under legacy decorators, members take their defaults from their own class and its bases, and not from a subclass. */
export function rejectLostDefaults(
  written: Class,
  source: Source,
  { result: _, ...defaults }: Options,
): void {
  const record = findRecord(written.prototype as object);
  if (!record || record.defaults) return;
  const present = lineageOf(record).flatMap((ancestor) => ancestor.defaults ?? []);
  const isSourceLost = source !== (present.at(-1)?.source ?? DEFAULT_SOURCE);
  const hasDefaults = Object.keys(defaults).length > 0;
  if (!record.members.some((member) => hasDefaults || (isSourceLost && member.source === undefined))) return;
  throw misuse(
    written.name,
    "a decorator below @composite has returned a subclass, so the class's members would not get these defaults",
    'Put @composite directly above the class',
  );
}

/**
 * NestJS's `@UseGuards` and its kin take a field for a class. They mark the prototype, where Nest never looks,
 * and hand it on as the descriptor. Inside `applyDecorators` they hand on nothing, so the mark is the only trace.
 */
import { misuse } from '../errors.js';
import type { Refusal } from '../options/refusal.js';
import { isName, type Indexable } from '../values.js';
import { labelOf, RECORD } from './metadata.js';
import { siteOf } from './protocol.js';

const CAUSE = 'a decorator below @multimethod took the field for a class, so it would have no effect';
const FIX = 'Declare the field with "accessor" and move that decorator above @multimethod';

const MARKS = ['__guards__', '__interceptors__', '__pipes__', '__exceptionFilters__'];

export function rejectNestMarks([target, name, descriptor]: unknown[]): void {
  if (!isName(name)) return;
  const isMarked = typeof target === 'object' && MARKS.some((mark) => Reflect.hasOwnMetadata(mark, target!));
  if (descriptor === target || (descriptor === undefined && isMarked)) {
    throw misuse(labelOf(siteOf([target, name])), CAUSE, FIX);
  }
}

/**
 * `SetMetadata` leaves a mark of the user's choice, such as a route's roles. Other libraries mark prototypes too, so it
 * is a mistake only on a route. That shows later, since `@Get` and its kin come above `@multimethod`.
 */
export function refusalIfRoute([target, name, descriptor]: unknown[]):
  (() => Refusal | undefined) | undefined {
  if (!isName(name) || descriptor !== undefined) return undefined;
  if (typeof target !== 'object' || Reflect.getOwnMetadataKeys(target!).every((key) => key === RECORD))
    return undefined;
  const isRoute = (): boolean => Reflect.hasOwnMetadata('path', (target as Indexable)[name] as object);
  return () => (isRoute() ? { atFault: [], cause: CAUSE, fix: FIX } : undefined);
}

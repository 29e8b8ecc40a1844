/**
 * NestJS's `@UseGuards` and its kin take a field for a class. They mark the prototype, where Nest never looks,
 * and hand it on as the descriptor. Inside `applyDecorators` they hand on nothing, so the mark is the only trace.
 */
import { misuse } from '../errors.js';
import { isName } from '../values.js';
import { labelOf } from './member.js';
import { siteOf } from './protocol.js';

const MARKS = ['__guards__', '__interceptors__', '__pipes__', '__exceptionFilters__'];

export function rejectNestMarks([target, name, descriptor]: unknown[]): void {
  if (!isName(name)) return;
  const isMarked = typeof target === 'object' && MARKS.some((mark) => Reflect.hasOwnMetadata(mark, target!));
  if (descriptor === target || (descriptor === undefined && isMarked)) {
    throw misuse(
      labelOf(siteOf([target, name])),
      'a decorator below @multimethod took the field for a class, so it would have no effect',
      'Declare the field with "accessor" and move that decorator above @multimethod',
    );
  }
}

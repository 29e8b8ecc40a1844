/** Telling which answers are mirrored. The tests go by tags and shapes, which unlike `instanceof` hold across realms. */
import { chainOf, isObject, type Indexable } from '../values.js';

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

const VALUE_TAGS = /^(Date|RegExp|Error|DOMException|URL|Blob|File)$/;

const isBuffer = (value: unknown): boolean =>
  ArrayBuffer.isView(value) || tagOf(value).endsWith('ArrayBuffer');

/** An object that is data, and not a handle on a part of its target. */
export function isValue(answer: Indexable): boolean {
  if (isBuffer(answer) || answer instanceof Error || VALUE_TAGS.test(tagOf(answer))) return true;
  // As `ImageData` is.
  return 'data' in answer && methodsOf(answer).length === 0 && isBuffer(answer.data);
}

/** Whether a thenable is only a promise. Any other may be a builder, which starts its work when it is waited for. */
export function isNativePromise(thenable: object): boolean {
  if (thenable.constructor === Promise) return true;
  return tagOf(thenable) === 'Promise' && methodsOf(thenable).every(isPromiseMethod);
}

export const isPromiseMethod = (name: unknown): name is 'then' | 'catch' | 'finally' =>
  name === 'then' || name === 'catch' || name === 'finally';

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  value instanceof Map || tagOf(value) === 'Map';
export const isSet = (value: unknown): boolean => value instanceof Set || tagOf(value) === 'Set';

export function isStream(value: unknown): boolean {
  if (!isObject(value)) return false;
  // An RxJS observable and a Zod schema have a `pipe` too.
  return (
    typeof value.pipeTo === 'function' || (typeof value.pipe === 'function' && typeof value.on === 'function')
  );
}

/** Runs no getter. */
function methodsOf(object: object): string[] {
  return chainOf(object).flatMap((holder) =>
    Object.getOwnPropertyNames(holder).filter(
      (name) =>
        name !== 'constructor' && typeof Object.getOwnPropertyDescriptor(holder, name)!.value === 'function',
    ),
  );
}

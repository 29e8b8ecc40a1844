/** Showing a multicast's keys and values without calling any target's methods. */
import { describe, isObject } from '../values.js';

type Entries = ReadonlyMap<unknown, unknown>;
type Inspect = (value: unknown, options: object) => string;

export function toText(entries: Entries): string {
  return `Multicast {${[...entries].map(([key, value]) => `${describe(key)} => ${describe(value)}`).join(', ')}}`;
}

/** For `console.log`. */
export function toInspected(
  entries: Entries,
  depth: number | null,
  options: object,
  inspect: Inspect,
): string {
  return inspect(entries, { ...options, depth, customInspect: false }).replace(/^\[?Map/, (map) =>
    map.replace('Map', 'Multicast'),
  );
}

/** For `JSON.stringify` and Jest, which would call a value's own `toJSON`. Only a date keeps it. */
export function toPlain(entries: Entries): unknown {
  const plain = [...entries].map(([key, value]): [unknown, unknown] => {
    if (!isObject(value) || !('toJSON' in value) || value instanceof Date) return [key, value];
    const { toJSON: _toJSON, ...fields } = value;
    return [key, fields];
  });
  const fitsRecord = plain.every(([key]) => typeof key === 'string' || typeof key === 'number');
  return fitsRecord ? Object.fromEntries(plain) : plain;
}

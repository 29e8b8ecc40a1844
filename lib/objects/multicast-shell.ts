/** What a multicast answers itself: iteration, and showing its keys and values without calling any target. */
import { describe, describeKey } from '../describe.js';
import { misuse } from '../errors.js';
import { isObject, type Indexable } from '../values.js';

type Entries = ReadonlyMap<unknown, unknown>;
type Inspect = (value: unknown, options: object) => string;

/** The key under which a multicast gives its proxy handler. */
export const HANDLER = Symbol.for('forall-decorators.multicast');

class Multicast {
  declare readonly [HANDLER]: { readonly label: string; entries(): Entries };

  [Symbol.iterator](): Iterator<unknown> {
    return this[HANDLER].entries().values();
  }

  /** `+` does not say whether it adds or joins, so it is refused if the values could be meant. */
  [Symbol.toPrimitive](hint: string): string {
    const handler = this[HANDLER];
    const entries = handler.entries();
    if (hint === 'string' || (hint === 'default' && [...entries.values()].every(isObject)))
      return toText(entries);
    const fix = 'Work on each value of toMap(…), or for a log write String(…) or a template';
    throw misuse(
      handler.label,
      'it holds a value for each target, so it cannot be added to or compared',
      fix,
    );
  }

  get [Symbol.toStringTag](): string {
    return 'Multicast';
  }

  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: object,
    inspect: Inspect,
  ): string {
    return inspect(this[HANDLER].entries(), { ...options, depth, customInspect: false }).replace(
      'Map',
      'Multicast',
    );
  }

  /** Gives a function that is free of `this`, because Jest moves it to a copy before it prints a diff. */
  get toJSON(): () => unknown {
    return () => toPlain(this[HANDLER].entries());
  }
}

export const shell = Multicast.prototype as unknown as Indexable;

// The proxies' targets. They carry the shell because Node's `inspect` looks behind a proxy.
export const objectShell = new Multicast();
export const functionShell = Object.setPrototypeOf(() => {}, shell) as object;

/** Reads no property of the value, which may be a user's proxy that minds. */
export const isMulticast = (value: unknown): boolean => value instanceof Multicast;

export function toText(entries: Entries): string {
  return `Multicast {${[...entries].map(([key, value]) => `${describeKey(key)} => ${describe(value)}`).join(', ')}}`;
}

/** For `JSON.stringify` and Jest, which would call a value's own `toJSON`. Only a date keeps it. */
function toPlain(entries: Entries): unknown {
  const plain = [...entries].map(([key, value]): [unknown, unknown] => {
    if (!isObject(value) || !('toJSON' in value) || value instanceof Date) return [key, value];
    const { toJSON: _toJSON, ...fields } = value;
    return [key, fields];
  });
  const fitsRecord = plain.every(([key]) => typeof key === 'string' || typeof key === 'number');
  return fitsRecord ? Object.fromEntries(plain) : plain;
}

/** Putting users' values into words for a message, without their secrets. */
import { isObject } from './values.js';

type Thrown = { name?: string; message: string; cause?: { code?: string | number } };

const MAX_LENGTH = 100;

/** One short line about any value. Never throws, since that would hide the error being reported. */
export function describe(value: unknown, thrown?: boolean): string {
  try {
    if (typeof value === 'string') return JSON.stringify(shorten(value));
    if (typeof value === 'bigint') return shorten(`${value}n`);
    if (!isObject(value)) return shorten(String(value));
    const type = (Object.getPrototypeOf(value) as object | null)?.constructor.name || 'Object';
    if (!thrown || typeof value.message !== 'string') return shorten(type);
    // A minifier renames the class, and not `name`. Of a cause, only the code is shown: its message may hold a secret.
    const { name, message, cause } = value as Thrown;
    const line = shorten(`${(name !== 'Error' && name) || type}: ${message}`);
    return cause?.code ? `${line} (${shorten(String(cause.code))})` : line;
  } catch {
    return 'Object';
  }
}

/** For a value that stands where something else belongs. A string there may be a token or a connection's URL. */
export const describeKind = (value: unknown): string =>
  typeof value === 'string' ? 'a string' : describe(value);

export const describeKey = (key: unknown): string => describe(safeKey(key));

/** `ann:secret@db`, `db:5432/orders` and `hooks.example.com/token`, but not `ann@example.com` or `src/index.ts`. */
const BARE_ADDRESS = /^(\/\/|[^\s/@]*:\S*@|([\w.-]+:\d+|([\w-]+\.){2,}\w+|[\w-]+\.(com|net|org|io))[/?])/;

/** Of a key that looks like an address, only the scheme, the host and the port. */
export function safeKey(key: unknown): unknown {
  if (typeof key !== 'string') return key;
  // The whole rest is the address, since a password or a path may have a space in it.
  if (key.includes('://')) return key.replace(/:\/\/([^]*)/, (_, rest: string) => `://${hostIn(rest)}`);
  return BARE_ADDRESS.test(key) ? hostIn(key.replace(/^\/\//, '')) : key;
}

/** A name or an IPv6 address, with its port. In a sentence, a bracket or a colon may follow. */
const HOST = /^([\w.\u0080-\uffff-]*|\[[\da-f:.]+\])(:\d+)?[):]*$/i;

/** @param rest What follows `://`. */
function hostIn(rest: string): string {
  const [authority] = rest.split(/[/?#;\\\s]/, 1);
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  // A later `@` may end a password that has a slash in it, and then this is the start of the user's name and password.
  const mayBeUser =
    rest.includes('@', authority.length) && !/^(localhost|[\w-]+\.[\w.-]+)(:\d+)?$/.test(host);
  return !mayBeUser && host.split(',').every((one) => HOST.test(one)) ? host : '…';
}

/** Clients put the URL into their errors' messages, so each address in a text is cut down as a key is. */
function shorten(text: string): string {
  const safe = text
    .slice(0, 20 * MAX_LENGTH)
    .replace(/:\/\/([^\s"'<>]*)/g, (_, rest: string) => `://${hostIn(rest)}`);
  // Joining makes a copy. In V8, a slice would keep the whole text alive.
  const start = [...safe.slice(0, MAX_LENGTH)].join('');
  return safe.length > MAX_LENGTH ? `${start}…` : start;
}

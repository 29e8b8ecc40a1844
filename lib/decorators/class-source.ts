/**
 * Tells from a class's compiled text whether its constructor gives each instance a field.
 * A legacy decorator gets the same arguments for `flush!: T` as for `declare flush: T`, so only the text shows.
 * A wrong yes costs a Proxy that was not needed, and a wrong no a broken member, so the patterns lean to yes.
 */
import type { Class, Name } from '../values.js';

const PLAIN_NAME = /^[\w$]+$/;

/** What comes before and after a member of a class body. Either may be a comment. */
const MEMBER_START = String.raw`(?:[{};\r\n]|\*/)\s*`;
const MEMBER_END = String.raw`\s*(?:[;}\r\n]|/[/*])`;

export function sourceOf(constructor: unknown): string {
  return typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
}

/** The class's text without that of its methods and accessors, none of which defines a field. */
export function sourceWithoutMethods(constructor: unknown): string {
  const source = sourceOf(constructor);
  if (!source) return source;
  return [constructor as object, Object((constructor as Class).prototype) as object]
    .flatMap((home) => Reflect.ownKeys(home).map((name) => Reflect.getOwnPropertyDescriptor(home, name)!))
    .flatMap(({ value, get, set }) => [value, get, set].map(sourceOf))
    .filter((text) => text && text !== source)
    .reduce((rest, text) => rest.replace(text, '{}'), source);
}

export function definesField(source: string, name: Name): boolean {
  if (typeof name !== 'string' || !PLAIN_NAME.test(name)) return true;
  const word = name.replaceAll('$', '\\$');
  const quoted = `["'\`]${word}["'\`]`;
  return matchesAny(source, [
    // flush;
    String.raw`${MEMBER_START}(?:${word}|${quoted})(?:${MEMBER_END}|\s*=)`,
    // __publicField(this, "flush")
    String.raw`this\s*,\s*${quoted}`,
    // The same where `this` has been renamed: define(self, "flush", void 0)
    String.raw`,\s*${quoted}\s*,\s*(?:void 0|undefined|\{)`,
    // this.flush = void 0
    String.raw`(?:\.${word}|\[${quoted}\])\s*=\s*(?:void 0|undefined)`,
  ]);
}

/** Whether the class may define a field whose name is not in its text. */
export function definesComputedField(source: string): boolean {
  return matchesAny(source, [
    // [key]; and also { [native code] }, which is the text of a class that is a Proxy.
    // Not [a, b] = [b, a];
    String.raw`${MEMBER_START}\[(?![^\]]*\]\s*=[^=]).*\]${MEMBER_END}`,
    // Object.defineProperty(this, key, ...)
    String.raw`defineProperty\([\w$]+,\s*[^\s"'\x60]`,
    // __publicField(this, key), but not a method call such as Object.assign(this, values)
    String.raw`[^.\w$][\w$]+\(this,\s*[\w$]+\)`,
    // define(this, key, void 0) and this[key] = void 0
    String.raw`this,\s*[\w$]+,\s*void 0|this\[[\w$]+\]\s*=\s*void 0`,
  ]);
}

function matchesAny(source: string, patterns: string[]): boolean {
  return patterns.some((pattern) => new RegExp(pattern).test(source));
}

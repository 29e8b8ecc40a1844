/**
 * Tells from a class's compiled text whether its constructor gives each instance a field.
 * A legacy decorator gets the same arguments for `flush!: T` as for `declare flush: T`, so only the text shows.
 * A wrong yes costs a Proxy that was not needed, and a wrong no a broken member, so the patterns lean to yes.
 */
import type { Class, Name } from '../values.js';
import { codeOnly, outline } from './code-text.js';

const PLAIN_NAME = /^[\w$]+$/;

/** What comes before and after a member of a class body. */
const MEMBER_START = String.raw`[{};\n]\s*`;
const MEMBER_END = String.raw`\s*[;}\n]`;

export function sourceOf(constructor: unknown): string {
  return typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
}

/** The class's code without its comments, methods and accessors, none of which defines a field. */
export function codeOutsideMethods(constructor: unknown): string {
  const source = sourceOf(constructor);
  if (!source) return source;
  const withoutMethods = [constructor as object, Object((constructor as Class).prototype) as object]
    .flatMap((home) => Reflect.ownKeys(home).map((name) => Reflect.getOwnPropertyDescriptor(home, name)!))
    .flatMap(({ value, get, set }) => [value, get, set].map(sourceOf))
    .filter((text) => text && text !== source)
    .reduce((rest, text) => rest.replace(text, '{}'), source);
  return codeOnly(withoutMethods);
}

export function definesField(code: string, name: Name): boolean {
  const members = outline(code, 1);
  if (members === undefined || typeof name !== 'string' || !PLAIN_NAME.test(name)) return true;
  const word = name.replaceAll('$', '\\$');
  return (
    // flush;
    matchesAny(members, [String.raw`${MEMBER_START}"?${word}"?(?:${MEMBER_END}|\s*=)`]) ||
    matchesAny(code, [
      // __publicField(this, "flush")
      String.raw`this\s*,\s*"${word}"`,
      // The same where `this` has been renamed: define(self, "flush", void 0)
      String.raw`,\s*"${word}"\s*,\s*(?:void 0|undefined|\{)`,
      // this.flush = void 0
      String.raw`(?:\.${word}|\["${word}"\])\s*=\s*(?:void 0|undefined)`,
    ])
  );
}

/** Whether the class may define a field whose name is not in its text. */
export function definesComputedField(code: string): boolean {
  const members = outline(code, 1) ?? '';
  const own = namesDeclaredIn(constructorIn(code, members));
  const keys = [
    // Object.defineProperty(this, key, ...)
    /defineProperty\([\w$]+,\s*([^\s"][\w$]*)/g,
    // __publicField(this, key), but not a method call such as Object.assign(this, values)
    /[^.\w$][\w$]+\(this,\s*([\w$]+)\)/g,
    // define(this, key, void 0)
    /this,\s*([\w$]+),\s*void 0/g,
    /this\[([\w$]+)\]\s*=\s*void 0/g,
  ].flatMap((pattern) => [...code.matchAll(pattern)].map(([, key]) => key));
  return (
    keys.some((key) => !own.includes(key)) ||
    // [key]; and also { [native code] }, which is the text of a class that is a Proxy.
    matchesAny(members, [String.raw`${MEMBER_START}\[ *\]${MEMBER_END}`])
  );
}

/** The constructor's code, from its parameters on. Compiled for ES5, a class is nothing else. */
function constructorIn(code: string, members: string): string {
  if (!/^class\b/.test(code)) return code;
  const found = /\bconstructor\s*\( *\)\s*\{ *\}/.exec(members);
  return found ? code.slice(found.index, found.index + found[0].length) : '';
}

/** A function's parameters and constants. A field's name is worked out before these exist, so it is none of them. */
function namesDeclaredIn(code: string): string[] {
  const top = outline(code, 1) ?? '';
  const parameters = code.slice(0, outline(code, 0)?.indexOf(')'));
  const matches = [
    ...parameters.matchAll(/(?:[(,{[:]|\.{3})\s*([\w$]+)/g),
    ...top.matchAll(/\bconst\s+([\w$]+)/g),
  ];
  return matches.map(([, name]) => name);
}

function matchesAny(code: string, patterns: string[]): boolean {
  return patterns.some((pattern) => new RegExp(pattern).test(code));
}

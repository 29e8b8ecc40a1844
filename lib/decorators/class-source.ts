/**
 * Tells from a class's compiled text whether its constructor gives each instance a field.
 * A legacy decorator gets the same arguments for `flush!: T` as for `declare flush: T`, so only the text shows.
 * A wrong yes costs a Proxy that was not needed, and a wrong no a broken member, so the patterns lean to yes.
 * They are matched against tokens with one space between each two.
 */
import type { Name } from '../values.js';
import { isPlainName, scan, type Token } from './code-text.js';

export interface Fields {
  mayInclude(name: Name): boolean;
  /** Whether there may be one whose name is not in the text. */
  readonly hasComputed: boolean;
}

export function sourceOf(constructor: unknown): string {
  return typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
}

export function fieldsIn(source: string): Fields {
  const tokens = scan(source);
  if (!tokens) return { mayInclude: () => true, hasComputed: true };
  // A line break may end a member, as a semicolon does.
  const members = tokens.flatMap(({ text, depth }) => (depth > 1 ? [] : text.replace('\n', ';'))).join(' ');
  const code = tokens.filter(({ text }) => text !== '\n');
  const constructor = constructorIn(code);

  const names = new Set([
    // flush;
    ...captures(members, [/[{};] "?([\w$]+)"?(?= [;}=])/g]),
    ...captures(join(constructor), [
      // __publicField(this, "flush")
      /this , "([\w$]+)"/g,
      // The same where `this` has been renamed: define(self, "flush", void 0)
      /, "([\w$]+)"(?= , (?:void 0|undefined|\{))/g,
      // this.flush = void 0
      /(?:\. |\[ ")([\w$]+)(?:" \])? = (?:void 0|undefined)/g,
    ]),
  ]);
  return {
    mayInclude: (name) => typeof name !== 'string' || !isPlainName(name) || names.has(name),
    // [key]; and also { [native code] }, which is the text of a class that is a Proxy.
    hasComputed: /[{};] \[ \] [;}]/.test(members) || definesComputedField(constructor, join(code)),
  };
}

function definesComputedField(constructor: Token[], wholeClass: string): boolean {
  const code = join(constructor);
  const own = namesDeclaredIn(constructor);
  const isPrivateHelper = privateHelpersIn(code, wholeClass);
  const keys = [
    // Object.defineProperty(this, key, ...), and this[key] = void 0
    ...captures(code, [/defineProperty \( [\w$]+ , ([^ "]+)/g, /this \[ ([\w$]+) \] = void 0/g]),
    ...[
      // __publicField(this, key), but not a method call such as Object.assign(this, values)
      ...code.matchAll(/[^.] ([\w$]+) \( this , ([\w$]+)(?= \))/g),
      // define(this, key, void 0)
      ...code.matchAll(/ (\S+) \( [\w$]*this , ([\w$]+) , void 0/g),
    ].flatMap(([, helper, key]) => (isPrivateHelper(helper) ? [] : key)),
  ];
  return keys.some((key) => !own.has(key));
}

/**
 * A compiler adds a `#private` member with `__privateAdd(this, store)`, which looks just like a computed field.
 * Once a minifier has renamed that helper, it is known only by what else the class does with the store.
 */
function privateHelpersIn(constructor: string, wholeClass: string): (helper: string) => boolean {
  const publicHelpers = new Set(captures(constructor, [/ ([\w$]+) \( this , "/g]));
  const weakSets = new Set(captures(wholeClass, [/ ([\w$]+) \. add \( this \)/g]));
  const calls = [...wholeClass.matchAll(/ ([\w$]+) \( this , ([\w$]+)/g)];
  const helpersByKey = new Map<string, Set<string>>();
  for (const [, helper, key] of calls)
    helpersByKey.set(key, (helpersByKey.get(key) ?? new Set<string>()).add(helper));

  // One helper defines all public fields. Another, whose key is later read through a third, adds a private member.
  const isShown = (key: string): boolean =>
    weakSets.has(key) || (publicHelpers.size > 0 && helpersByKey.get(key)!.size > 1);
  const shown = new Set(calls.flatMap(([, helper, key]) => (isShown(key) ? helper : [])));
  return (helper) => /^_.*private/i.test(helper) || (shown.has(helper) && !publicHelpers.has(helper));
}

/** The constructor from its parameters on, as if it stood alone. Compiled for ES5, a class is nothing else. */
function constructorIn(code: Token[]): Token[] {
  if (code[0]?.text !== 'class') return code;
  const outline = code.filter(({ depth }) => depth === 1);
  const at = outline.findIndex(
    ({ text }, i) =>
      /^"?constructor"?$/.test(text) && outline[i - 1]?.text !== 'static' && outline[i + 3]?.text === '{',
  );
  if (at < 0) return [];
  const inside = code.slice(code.indexOf(outline[at + 1]), code.indexOf(outline[at + 4]));
  return inside.map(({ text, depth }) => ({ text, depth: depth - 1 }));
}

/** A function's parameters and constants. A field's name is worked out before these exist, so it is none of them. */
function namesDeclaredIn(code: Token[]): Set<string> {
  const body = code.findIndex(({ text, depth }) => text === '{' && depth === 0);
  return new Set([
    ...captures(join(code.slice(0, body)), [/(?:[(,{[:]|\.{3}) ([\w$]+)/g]),
    ...captures(join(code.filter(({ depth }) => depth === 1)), [/\bconst ([\w$]+)/g]),
  ]);
}

function join(tokens: Token[]): string {
  return tokens.map(({ text }) => text).join(' ');
}

function captures(code: string, patterns: RegExp[]): string[] {
  return patterns.flatMap((pattern) => [...code.matchAll(pattern)].map(([, capture]) => capture));
}

/**
 * Reads a stub from its compiled text. Compilers, minifiers and coverage tools rewrite that text, and every build must
 * read a right stub alike. So whatever one of them may have written counts as unreadable, and never as a fault.
 */
import { isGroup, splitAtCommas, takeFunctions, textOf, treeOf } from './code-tree.js';
import type { InnerFunction, Item } from './code-tree.js';
import { usesIn } from './stub-uses.js';

export interface Reading {
  /** How many arguments the stub passes on. */
  readonly arity: number;
  /** What the stub says that would not happen. */
  readonly fault?: Fault;
}

type Fault =
  /** A parameter has a default. */
  | 'default'
  /** It gives `forwarded` only some of its parameters, or in another order. */
  | 'choice'
  /** It leaves out its rest parameter. Babel and some minifiers then remove that, and the stub would drop arguments. */
  | 'rest'
  /** It gives `forwarded` something else, or has other code that uses `this` or a parameter. */
  | 'code'
  /** It uses `arguments`, and passes `this` on to another function as a decorator's wrapper does. */
  | 'relay';

interface Signature {
  /** As they are declared, such as `'text'` or `'... rest'`. */
  readonly parameters: string[];
  /** Those that a compiler may have put in the place of a destructured one. */
  readonly mayBeMadeUp: string[];
}

const PASSES_ALL: Reading = { arity: Infinity };
const faulty = (fault: Fault): Reading => ({ arity: Infinity, fault });

/** `draw(a, b) { return forwarded(a, b); }`, where the callee may be an import's property, or have a minifier's name. */
const USUAL =
  /^[\w$ ]*\(([\w$, ]*)\) ?\{\s*(?:return ?)?(?:\(0, ?)?(?:([\w$]+)\.)?(forwarded|[\w$]{1,2})\)?\(\1\);?\s*\}$/;

export function readStub(source: string): Reading {
  return readUsual(source) ?? readAny(source);
}

/** Only a short cut. While a program starts, scanning each stub would triple the time to define a class. */
function readUsual(source: string): Reading | undefined {
  const [isUsual, list, holder, callee] = USUAL.exec(source) ?? [];
  if (!isUsual) return undefined;
  const parameters = list ? list.split(/, ?/) : [];
  const root = holder ?? callee;
  return root === 'this' || parameters.includes(root) ? undefined : { arity: parameters.length };
}

function readAny(source: string): Reading {
  const tree = treeOf(source) ?? [];
  const [head, body] = tree.slice(-2);
  if (!isGroup(head, '(') || !isGroup(body, '{')) return PASSES_ALL;
  const declared = splitAtCommas(head.items);
  if (declared.some(isDestructured)) return PASSES_ALL;

  const parameters = declared.map((items) => textOf(items.slice(0, items[0] === '...' ? 2 : 1)));
  // Only a compiler writes a method as a `function`, and only a minifier leaves no space before its body.
  const mayBeRenamed = tree[0] === 'function' || /^.*\)\{/.test(source);
  const mayBeMadeUp = parameters.filter(
    (name) => (mayBeRenamed && name.length < 3) || /^(_|param\d*$)/.test(name),
  );
  const reading = readBody(body.items, { parameters, mayBeMadeUp });
  const hasDefault = declared.some((items) => items[1] === '=');
  return hasDefault && reading.fault !== 'code' && reading.fault !== 'rest' ? faulty('default') : reading;
}

function readBody(body: Item[], signature: Signature): Reading {
  const { parameters, mayBeMadeUp } = signature;
  const functions: InnerFunction[] = [];
  const code = takeFunctions(body, functions);
  const text = ` ${textOf(code)} `;
  if (mentions(text, 'arguments'))
    return functions.length === 0 && isRelay(text) ? faulty('relay') : PASSES_ALL;
  if (mayBeMadeUp.some((name) => isTakenApart(text, name))) return PASSES_ALL;
  if (functions.length > 0) return readMovedBody(text, functions, signature);

  const { calls, hasCode } = usesIn(code, parameters);
  if (hasCode) return faulty(parameters.some((name) => isGivenDefault(text, name)) ? 'default' : 'code');
  if (calls.length > 1 && parameters.length > 0) return faulty('code');
  if (calls.length === 0) return PASSES_ALL;
  const rest = parameters.find((name) => name.startsWith('...'));
  if (rest && !calls[0].includes(rest)) return faulty('rest');
  if (calls[0].join() !== parameters.join()) return faulty('choice');
  return rest ? PASSES_ALL : { arity: parameters.length };
}

/** For a target without `async`, a compiler moves the stub's body into an inner function. */
function readMovedBody(outerText: string, functions: InnerFunction[], signature: Signature): Reading {
  const { parameters } = signature;
  const moved = movedBodyAmong(functions);
  if (!moved || (moved.isGenerator && moved.parameters.length > 0)) return PASSES_ALL;
  // The outer function uses a parameter only to take it apart, or to give it a default.
  const isUsedOutside = parameters.some((name) => mentions(outerText, name));
  // A minifier may give the inner function's parameter the name of one that the body does not use.
  const isHidden = moved.parameters.some((name) => parameters.includes(name as string));
  return isUsedOutside || isHidden ? PASSES_ALL : readBody(moved.body, signature);
}

/** A generator, or for ES5 a function that ends with `return [2]`. The others are helpers that a minifier has inlined. */
function movedBodyAmong(functions: InnerFunction[]): InnerFunction | undefined {
  for (const inner of functions) {
    const deeper: InnerFunction[] = [];
    const text = textOf(takeFunctions(inner.body, deeper));
    if (inner.isGenerator || /(return|,) \[ 2 [,)]/.test(text)) return inner;
    const moved = movedBodyAmong(deeper);
    if (moved) return moved;
  }
  return undefined;
}

/** Babel's form of an `async` method for ES5 is `return body.apply(this, arguments)`, and nothing more. */
function isRelay(text: string): boolean {
  const isBabels = /^ return (\S+|\(.*\)) \. apply \( this , arguments \) (; )?$/.test(text);
  return !isBabels && /\. (apply|call) \( (\S+ , )?this [,)]/.test(text);
}

const isDestructured = ([first, second]: Item[]): boolean =>
  typeof (first === '...' ? second : first) !== 'string';

/** The text with `@` for each use of the variable. */
function marking(text: string, parameter: string): string {
  const name = parameter.replace('... ', '');
  return text
    .split(' ')
    .map((token, at, all) => (token === name && all[at - 1] !== '.' ? '@' : token))
    .join(' ');
}

const mentions = (text: string, name: string): boolean => marking(text, name).includes('@');

/** For ES5, `size = 12` becomes `if (size === void 0) size = 12`. */
const isGivenDefault = (text: string, name: string): boolean =>
  /void 0 = = = @|@ = = = void 0/.test(marking(text, name));

/** What compilers and minifiers make of a destructured parameter, which is `@` here. */
const TAKING_APART = [
  // @.x, @[0] and @.slice(1)
  /@ (\. \S+ (?!\()|\[|\. slice )/,
  // x = @, and { x } = @
  /([^.] [\w$]+|\)) = @/,
  // rest(@, ['x']) and read(@, 2)
  /\( @ , [[\d]/,
  // var list = toArray(@), and toArray(@).slice(1)
  /= \S+ \( @ \)|\( @ \) (\[|\. slice )/,
  // assign({}, check(@))
  /\( \{ +\) , .*@/,
];

function isTakenApart(text: string, name: string): boolean {
  const marked = marking(text, name);
  return TAKING_APART.some((pattern) => pattern.test(marked));
}

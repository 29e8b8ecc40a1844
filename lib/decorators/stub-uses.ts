/** What a stub's body does with its parameters and with `this`. */
import { isGroup, splitAtCommas, textOf, type Item } from './code-tree.js';

export interface Uses {
  /** The arguments of each call that may be `forwarded(…)`, and is given nothing but parameters. */
  readonly calls: string[][];
  /** Whether `forwarded` is given something else, or other code uses `this` or a parameter. */
  hasCode: boolean;
}

/** Parentheses after these are not those of a call. */
const NOT_A_CALLEE = /^(await|case|catch|else|for|if|return|switch|typeof|void|while|yield|\W+)$/;

/** Bundlers put a number after a name that is taken. Minifiers and aliases leave nothing of it. */
const FORWARDED = /(^| )"?forwarded[$\d]*"?( \))*$/;

/** @param parameters As they are declared, such as `'text'` or `'... rest'`. */
export function usesIn(body: Item[], parameters: string[]): Uses {
  const uses: Uses = { calls: [], hasCode: false };
  // Compilers keep `this` in `_this` for an inner function.
  const names = ['this', '_this', ...parameters.map((parameter) => parameter.replace('... ', ''))];

  /** @param isUsed Whether the value of these items goes into a call, a condition or a string. */
  function visit(items: Item[], isUsed: boolean): void {
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (item === 'throw' && items[at - 1] !== '.') {
        while (at < items.length && items[at] !== ';') at++;
      } else if (typeof item === 'string') {
        uses.hasCode ||= names.includes(item) && isVariable(items, at) && (isUsed || !standsAlone(items, at));
      } else if (item.bracket === '(' && isCallee(items, at - 1)) {
        visitCall(textOf(items.slice(Math.max(at - 3, 0), at)), item.items, isUsed, items[at + 1]);
      } else {
        visit(item.items, isUsed || item.bracket === '${' || items[at - 1] === 'if');
      }
    }
  }

  function visitCall(callee: string, inside: Item[], isUsed: boolean, next?: Item): void {
    if (/Promise \. (resolve|reject)$/.test(callee)) return;
    const given = splitAtCommas(inside).map(textOf);
    // Sucrase calls an import as `forwarded.call(void 0, …)`.
    if (callee.endsWith('. call') && given[0] === 'void 0') given.shift();

    const isForwarded = FORWARDED.test(callee);
    if (isUsed || !given.every((argument) => parameters.includes(argument))) {
      uses.hasCode ||= isForwarded;
      visit(inside, true);
    } else if (given.length > 0 || isForwarded || (parameters.length === 0 && !isContinued(next))) {
      uses.calls.push(given);
    }
  }

  visit(body, false);
  return uses;
}

/** A name after a dot or before a colon is a property's. */
function isVariable(items: Item[], at: number): boolean {
  const isKey = items[at + 1] === ':' && (at === 0 || items[at - 1] === ',');
  return items[at - 1] !== '.' && !isKey;
}

/** As in `return this;` and `void text;`, which are there only to satisfy the compiler. */
function standsAlone(items: Item[], at: number): boolean {
  const [before = ';', after = ';'] = [items[at - 1], items[at + 1]];
  return ['return', 'void', ';', ','].includes(before as string) && [';', ','].includes(after as string);
}

function isCallee(items: Item[], at: number): boolean {
  const item = items[at] as Item | undefined;
  if (typeof item !== 'string') return isGroup(item, '(') || isGroup(item, '[');
  return items[at - 1] === '.' || item === '$' || !NOT_A_CALLEE.test(item);
}

/** As in `counters().lines[3]++`, which is how a coverage tool's code begins. */
const isContinued = (next: Item | undefined): boolean =>
  next === '.' || isGroup(next, '(') || isGroup(next, '[');

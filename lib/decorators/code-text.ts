/** Just enough reading of JavaScript to tell code from prose, and one level of brackets from the next. */

export interface Token {
  /**
   * A word, a sign, `'\n'` for a line break, or `'""'` for a string, a template or a regular expression.
   * A string of one word may be a member's name, so it is kept, in double quotes.
   */
  readonly text: string;
  /** How many pairs of brackets lie around it. The `${` and `}` of a template are such a pair. */
  readonly depth: number;
}

const SIGNS = '!"%&\'()*+,-./:;<=>?@[]^`{|}~';
const LONG_SIGNS = ['...', '++', '--'];
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '${': '}' }));

/** A slash begins a regular expression after these words, and after any sign but these and a closing bracket. */
const BEFORE_VALUE = 'await case delete do else in instanceof new return throw typeof void yield'.split(' ');
const AFTER_VALUE = ['.', '++', '--'];
/** It also does after the parentheses that follow these. */
const BEFORE_CONDITION = ['for', 'if', 'while'];

const isSpace = (character: string): boolean => character.trim() === '';
const isLineBreak = (character: string): boolean => '\n\r\u2028\u2029'.includes(character);
const isInWord = (character: string): boolean => !isSpace(character) && !SIGNS.includes(character);

const isPlainName = (text: string): boolean => /^[\w$]+$/.test(text);

export const sourceOf = (value: unknown): string =>
  typeof value === 'function' ? Function.prototype.toString.call(value) : '';

/** Reads the text once, from left to right. Gives `undefined` if it is in doubt. */
export function scan(source: string): Token[] | undefined {
  const tokens: Token[] = [];
  const open: { bracket: string; isCondition: boolean }[] = [];
  let at = 0;
  /** The last token, with its dot if it is a property, which may have the name of a keyword. */
  let last = '';
  let expectsValue = true;

  function add(text: string, isBeforeValue: boolean): void {
    tokens.push({ text, depth: open.length });
    if (CLOSERS.has(text)) open.push({ bracket: text, isCondition: BEFORE_CONDITION.includes(last) });
    last = last === '.' ? `.${text}` : text;
    expectsValue = isBeforeValue;
  }

  function addBlank(text: string): void {
    if ([...text].some(isLineBreak)) tokens.push({ text: '\n', depth: open.length });
  }

  function take(accepts: (character: string) => boolean): string {
    const start = at;
    while (at < source.length && accepts(source[at])) at++;
    return source.slice(start, at);
  }

  /** Reads on to the closing quote or slash, or to a template's next `${`. Returns whether there is one. */
  function addLiteral(quote: string, mayBeName: boolean): boolean {
    const start = at;
    for (let inClass = false; at < source.length && (source[at] !== quote || inClass); at++) {
      if (quote === '`' && source.startsWith('${', at)) {
        at += 2;
        add('${', true);
        return true;
      }
      if (source[at] === '\\') at++;
      else if (quote === '/' && '[]'.includes(source[at])) inClass = source[at] === '[';
      else if (quote !== '`' && source[at] === '\n') return false;
    }
    const content = source.slice(start, at++);
    if (quote === '/') take(isInWord);
    add(mayBeName && isPlainName(content) ? `"${content}"` : '""', false);
    return at <= source.length;
  }

  while (at < source.length) {
    const character = source[at];
    if (isSpace(character)) {
      addBlank(take(isSpace));
    } else if (source.startsWith('//', at)) {
      take((next) => !isLineBreak(next));
    } else if (source.startsWith('/*', at)) {
      const end = source.indexOf('*/', at + 2);
      if (end < 0) return undefined;
      addBlank(source.slice(at, end));
      at = end + 2;
    } else if (isInWord(character)) {
      // A private name needs no space before it, as in `return#id in other`.
      const word = source[at++] + take((next) => next !== '#' && isInWord(next));
      add(word, last !== '.' && BEFORE_VALUE.includes(word));
    } else if (character === '/' && last === '}') {
      // Only a parser knows whether that brace ended a block or a value.
      return undefined;
    } else if ('"\'`'.includes(character) || (character === '/' && expectsValue)) {
      at++;
      if (!addLiteral(character, character !== '/')) return undefined;
    } else if (')]}'.includes(character)) {
      const opener = open.pop();
      at++;
      if (!opener || CLOSERS.get(opener.bracket) !== character) return undefined;
      add(character, opener.isCondition);
      if (opener.bracket === '${' && !addLiteral('`', false)) return undefined;
    } else {
      const sign = LONG_SIGNS.find((long) => source.startsWith(long, at)) ?? character;
      at += sign.length;
      add(sign, !AFTER_VALUE.includes(sign));
    }
  }
  return open.length === 0 ? tokens : undefined;
}

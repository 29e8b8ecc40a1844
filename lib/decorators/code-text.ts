/** Just enough reading of JavaScript to tell code from prose, and one level of brackets from the next. */

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/;
const TEMPLATE = /`(?:\\[^]|\$\{(?:`[^`]*`|[^`}])*\}|[^`\\])*`/;
/** A slash begins a regular expression only where a value is expected. The group holds what shows that. */
const REGEXP = /((?:[(,=:[!&|?{;>]|\breturn)\s*)\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//;
const NOT_CODE = new RegExp([COMMENT, STRING, TEMPLATE, REGEXP].map(({ source }) => source).join('|'), 'g');

/** Drops comments and empties literals. A string of one word may be a member's name, so it stays, in `"`. */
export function codeOnly(source: string): string {
  return source.replace(NOT_CODE, (text, beforeRegExp?: string) => {
    if (beforeRegExp) return `${beforeRegExp}""`;
    if (text.startsWith('/')) return '\n';
    const content = text.slice(1, -1);
    return /^[\w$]+$/.test(content) ? `"${content}"` : '""';
  });
}

/**
 * The code with spaces in place of all that lies within more than `levels` pairs of brackets.
 * Gives `undefined` if the brackets do not match, which means that `codeOnly` has misread something.
 */
export function outline(code: string, levels: number): string | undefined {
  let depth = 0;
  const text = code.replace(/[^]/g, (character) => {
    if (')]}'.includes(character)) depth--;
    const shown = depth > levels ? ' ' : character;
    if ('([{'.includes(character)) depth++;
    return shown;
  });
  return depth === 0 ? text : undefined;
}

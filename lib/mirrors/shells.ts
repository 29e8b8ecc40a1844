/** The targets of the mirrors' proxies. An object of the user's will not do: a proxy has to give a frozen one's own values. */
import { mirrorBehind } from './family.js';

// Node's `inspect` looks behind a proxy, but calls this with the proxy as `this`.
const inspectable = {
  [Symbol.for('nodejs.util.inspect.custom')](this: object): unknown {
    const mirror = mirrorBehind(this);
    return mirror?.targets[mirror.family.turn ? mirror.family.indexIn(mirror) : 0];
  },
};

const shell = (object: object): object => Object.setPrototypeOf(object, inspectable) as object;

// A bound function can be called and constructed, and has no `prototype` that a proxy would have to show.
const [objectShell, arrayShell, functionShell] = [{}, [], function () {}.bind(undefined)].map(shell);

export const shellFor = (first: unknown, isMethod: boolean): object =>
  isMethod || typeof first === 'function' ? functionShell : Array.isArray(first) ? arrayShell : objectShell;

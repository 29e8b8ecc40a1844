/** The library's two side effects. package.json and scripts/build.mjs name this file, so that a bundler keeps them. */
import 'reflect-metadata';

// Standard decorators share nothing but `context.metadata`, which tsc leaves out unless this symbol exists.
// The registered symbol is the one that the other compilers fall back on.
export const METADATA = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for('Symbol.metadata');
Reflect.set(Symbol, 'metadata', METADATA);

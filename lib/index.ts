import './globals.js';

export { composite } from './decorators/composite.js';
export { fanOutsOf } from './decorators/fan-outs-of.js';
export { defineForAll, forAll } from './decorators/for-all.js';
export { forwarded } from './decorators/forwarded.js';
export { multimethod } from './decorators/multimethod.js';
export { configure } from './fast-path/configure.js';
export { FanOutError, MissingMemberError, TimeoutError, UsageError } from './errors.js';
export { Collection } from './objects/collection.js';
export { every, multicast, some, toMap } from './objects/multicast.js';

export type { FanOut } from './decorators/fan-outs-of.js';
export type { Options } from './options/options.js';
export type { Settled } from './options/results.js';
export type { Failure } from './errors.js';
export type { ObjectOptions } from './objects/forwarding.js';
export type { Fanned, FannedAll } from './types/fanned.js';
export type { Multicast } from './types/multicast.js';
export type { CompositeOptions } from './types/decorator-options.js';

// Not for use by hand. A module that exports a kept decorator needs these names for its declaration file.
export type { CompositeDecorator, Decorator, InferringArgs } from './types/decorators.js';
export type { NoOptions } from './types/decorator-options.js';
export type { Written } from './types/written.js';

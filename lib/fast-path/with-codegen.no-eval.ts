/** Takes the place of with-codegen.ts in the `no-eval` build, which thereby leaves the generator out. */
import { withoutCodegen } from './plain-loop.js';
import type * as replaced from './with-codegen.js';

export const withCodegen: typeof replaced.withCodegen = withoutCodegen;

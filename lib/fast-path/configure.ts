import { checkOptions, flag } from '../dispatch/validation.js';

export const codegen = {
  wanted: true,
  /** The runtime has refused once. It is not asked again. */
  refused: false,
};

/**
 * With `codegen: false`, no more code is generated at run time, and members defined from now on never use any.
 * Behaviour is the same either way. Use it to avoid even one Content-Security-Policy report.
 */
export function configure(settings: { codegen?: boolean }): void {
  codegen.wanted =
    checkOptions<typeof settings>('configure', settings, { codegen: flag }).codegen ?? codegen.wanted;
}

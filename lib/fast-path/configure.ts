import { flag } from '../options/rules.js';
import { checkOptions } from '../options/validation.js';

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
  const given = checkOptions<typeof settings>('configure', settings, { codegen: { rule: flag } });
  codegen.wanted = given.codegen ?? codegen.wanted;
}

/** Errors that are the fault of an option, which a member may have inherited and not written itself. */
import { misuse } from '../errors.js';
import type { OptionName } from './option-table.js';

export interface Refusal {
  readonly atFault: readonly OptionName[];
  readonly cause: string;
  readonly fix: string;
  /** Takes the place of `fix` if the member gave those options itself. */
  readonly fixIfOwn?: string;
}

/** The member whose call is refused. */
interface Refused {
  readonly label: string;
  readonly inherited: readonly OptionName[];
}

export function refuse({ label, inherited }: Refused, refusal: Refusal): Error {
  const { atFault, cause, fix, fixIfOwn = fix } = refusal;
  const name = inherited.find((option) => atFault.includes(option));
  if (!name) return misuse(label, cause, fixIfOwn);
  return misuse(label, cause, `${fix}. "${name}" came from @composite: move it to the members that it suits`);
}

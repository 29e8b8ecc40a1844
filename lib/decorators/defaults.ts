/** What a member inherits from `@composite`. */
import { namesWith, pick, pickForAccess } from '../dispatch/option-table.js';
import type { Options } from '../dispatch/options.js';
import { lineageOf, type ClassRecord, type Member, type Settings } from './metadata.js';

const FOR_METHODS = namesWith('members', 'methods', 'accessors', 'all');
const FOR_ACCESSORS = namesWith('members', 'accessors', 'all');
const FOR_PROPERTIES = namesWith('members', 'all');

/** A member's own source and options, over those of each `@composite` from its class upwards. */
export function withDefaults(record: ClassRecord, member: Member): Settings {
  const defaults = lineageOf(record).flatMap((ancestor) => ancestor.defaults ?? []);
  const own = member.options;
  const options = Object.assign(
    {},
    ...defaults.map((each) => optionsFor(member, each.options)),
    own,
  ) as Options;
  // A default `hedge` is for the members that can use it.
  if (own.hedge === undefined && (!options.quorum || options.result === 'settled')) delete options.hedge;

  const blame = (cause: string): string | undefined => {
    const isNamed = (name: string): boolean => new RegExp(`(^"|with "?)${name}\\b`).test(cause);
    const name = Object.keys(options).find((name) => !(name in own) && isNamed(name));
    return name && `. "${name}" came from @composite: move it to the members that it suits`;
  };
  return { source: member.source ?? defaults.at(-1)!.source, options, blame };
}

function optionsFor({ kind, isProperty }: Member, defaults: Options): Options {
  if (kind === 'method') return pick(defaults, FOR_METHODS);
  return pickForAccess(defaults, isProperty ? FOR_PROPERTIES : FOR_ACCESSORS);
}

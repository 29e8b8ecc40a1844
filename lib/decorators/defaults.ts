/** What a member inherits from `@composite`. */
import { namesWith, pick, pickForAccess, type OptionName } from '../options/option-table.js';
import type { Options, Source } from '../options/options.js';
import { lineageOf, type ClassRecord, type Member } from './metadata.js';

/** How a member dispatches. */
interface Settings {
  readonly source: Source;
  readonly options: Options;
  /** Which of the options came from `@composite`. */
  readonly inherited: OptionName[];
}

const DEFAULT_SOURCE = 'backends';

const FOR_METHODS = namesWith('members', 'methods', 'accessors', 'all');
const FOR_ACCESSORS = namesWith('members', 'accessors', 'all');
const FOR_PROPERTIES = namesWith('members', 'all');

/** A member's own source and options, over those of each `@composite` from its class upwards. */
export function settingsOf(record: ClassRecord, member: Member): Settings {
  const defaults = lineageOf(record).flatMap((ancestor) => ancestor.defaults ?? []);
  const own = member.options;
  const options: Options = {};
  for (const given of defaults) Object.assign(options, optionsFor(member, given.options));
  Object.assign(options, own);
  // A default `hedge` is for the members that can use it.
  if (own.hedge === undefined && (!options.quorum || options.result === 'settled')) delete options.hedge;

  const inherited = (Object.keys(options) as OptionName[]).filter((name) => !(name in own));
  return { source: member.source ?? defaults.at(-1)?.source ?? DEFAULT_SOURCE, options, inherited };
}

function optionsFor({ kind, isProperty }: Member, defaults: Options): Options {
  if (kind === 'method') return pick(defaults, FOR_METHODS);
  return pickForAccess(defaults, isProperty ? FOR_PROPERTIES : FOR_ACCESSORS);
}

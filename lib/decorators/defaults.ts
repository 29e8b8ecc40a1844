/** What a member inherits from `@composite`. */
import { optionsWhere, type OptionName } from '../options/option-table.js';
import type { Options, Source } from '../options/options.js';
import { lineageOf, type ClassRecord, type Member } from './metadata.js';

/** How a member dispatches. */
interface Settings {
  readonly source: Source;
  readonly options: Options;
  /** Which of the options came from `@composite`. */
  readonly inherited: OptionName[];
  /** Whether `@composite` has `result: 'mirror'`, under which a property is mirrored too. */
  readonly isStandIn: boolean;
}

type Declared = Pick<Member, 'kind' | 'isProperty' | 'source' | 'options'>;

export const DEFAULT_SOURCE = 'backends';

/** A member's own source and options, over those of each `@composite` from its class upwards. */
export function settingsOf(record: ClassRecord, member: Declared): Settings {
  const defaults = lineageOf(record).flatMap((ancestor) => ancestor.defaults ?? []);
  const own = member.options;
  const options: Options = {};
  for (const given of defaults) Object.assign(options, optionsFor(member, given.options));
  Object.assign(options, own);
  // A default `hedge` is for the members that can use it.
  if (own.hedge === undefined && (!options.quorum || options.result === 'settled')) delete options.hedge;

  const inherited = (Object.keys(options) as OptionName[]).filter((name) => !(name in own));
  const isStandIn = defaults.flatMap((given) => given.options.result ?? []).at(-1) === 'mirror';
  return {
    isStandIn,
    source: member.source ?? defaults.at(-1)?.source ?? DEFAULT_SOURCE,
    options,
    inherited,
  };
}

/** The options of a name in `properties`. */
export const propertyDefaultsOf = (record: ClassRecord): Options =>
  settingsOf(record, { kind: 'getter', isProperty: true, source: undefined, options: {} }).options;

function optionsFor({ kind, isProperty }: Declared, defaults: Options): Options {
  return optionsWhere(defaults, ({ members }) => {
    if (kind === 'method') return members !== 'none';
    return members === 'all' || (members === 'accessors' && !isProperty);
  });
}

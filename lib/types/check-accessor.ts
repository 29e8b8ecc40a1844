/** Checks a getter or a setter. Legacy decorators cannot tell one from the other or from both, so there it is a `'pair'`. */
import type { CheckOwnArgs } from './check-args.js';
import type { CheckResult, Returning } from './check-result.js';
import type { Known } from './functions.js';
import type { IsReadonly } from './targets.js';
import type { NoMistake } from './verdict.js';
import type { RawResult, Written } from './written.js';

export type CheckAccessor<
  Kind,
  Owner,
  Name,
  Type,
  Member,
  Key,
  W extends Written,
  Read extends Returning = Returning<Known<Type>, RawResult<Known<Member>, W>, Key, Owner, Type>,
  AsArray = CheckResult<Read, W, 'all', true>,
> = Kind extends 'setter'
  ? CheckWrite<Type, Member, W>
  : [W['result'], HasSetter<Owner, Name>] extends [undefined, true | 'unknown']
    ? true extends FitsWithSetter<Kind, Type, Member, W, CheckResult<Read, W, 'primary', true>>
      ? NoMistake
      : AsArray extends string
        ? Kind extends 'pair'
          ? `${WrongGetter}, or if there is no getter, ${Extract<CheckWrite<Type, Member, W>, string>}`
          : `${WrongGetter}: declare the same type`
        : HasSetter<Owner, Name> extends true
          ? "a getter that has a setter reads the first target: add the option result: 'all' for an array, or declare one value"
          : NoMistake
    : AsArray;

type WrongGetter = "the getter's type is not that of the targets' property";

/** The compiler does not show whether a private or protected member can be written. */
type HasSetter<Owner, Name> = Name extends keyof Owner
  ? IsReadonly<Owner, Name> extends true
    ? false
    : true
  : 'unknown';

/**
 * A `'pair'` passes if it fits as a lone setter. It may also be wider in the ways that only a getter would be, such as
 * `number | undefined`.
 */
type FitsWithSetter<Kind, Type, Member, W extends Written, AsFirst> = Kind extends 'pair'
  ? Passes<CheckWrite<Type, Member, W>> | (Passes<AsFirst> & Passes<CheckWrite<Narrowed<Type>, Member, W>>)
  : Passes<AsFirst>;

type Narrowed<Type> = Exclude<Awaited<Known<Type>>, null | undefined | readonly unknown[]>;

type Passes<Check> = Check extends string ? false : true;

/** Rejects `set level(value: string)` over `level: number`. */
type CheckWrite<Type, Member, W extends Written> = [Member] extends [never]
  ? NoMistake
  : W['ownArgs'] extends false
    ? [Type] extends [Member]
      ? NoMistake
      : "the setter's value does not fit the targets' property: declare the same type, or convert it with the option args"
    : CheckOwnArgs<W, (value: Member) => void>;

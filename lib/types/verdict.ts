/**
 * A check is a type that gives a message, or `NoMistake`. A decorator returns the first message, which is not
 * something that a decorator may return, so the compiler prints it.
 */

export type NoMistake = void;

/** The compiler would print a bare message as `string`. `get` keeps it from passing for a descriptor. */
export interface Mistake<Message> {
  get: Message;
}

/**
 * The first message in a list of checks, else `NoMistake`.
 *
 * @typeParam Applied Any type parameter of the decorator. It holds the verdict back until that is applied.
 */
export type Verdict<Applied, Checks extends unknown[]> = FirstMistake<
  Applied extends unknown ? true : never,
  Checks
>;

// `Ready` is the same for every member, so the compiler can reuse its answer.
type FirstMistake<Ready, Checks extends unknown[], Index extends 0[] = []> = Index['length'] extends 4
  ? NoMistake
  : MessageOf<Ready, Checks[Index['length']]> extends infer Message extends string
    ? Mistake<Message>
    : FirstMistake<Ready, Checks, [...Index, 0]>;

/**
 * The check's message, or `unknown` if it passes or waits on a type parameter, as in `class X<T extends B>`.
 * A mapped type over an unresolved key has no properties, so there is then nothing to infer from.
 */
type MessageOf<Ready, Check> = (
  Ready extends unknown
    ? () => { [_ in Check extends NoMistake ? never : Check extends string ? 'message' : never]: Check }
    : never
) extends () => { message?: infer Message }
  ? Message
  : unknown;

export type Quoted<Name> = Name extends string ? `'${Name}'` : 'that name';

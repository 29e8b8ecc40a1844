/**
 * Turns the checks on a decorator into a compile error. A check is a type that gives a message, or `NoMistake`.
 * The decorator's return type is the first message. No decorator may return that, so the compiler prints it:
 *
 *     @forAll('backend') draw() {} // Type 'Mistake<"the source 'backend' is not a property…">' is not assignable…
 */

export type NoMistake = void;

/** The compiler would print a bare message as `string`. `get` keeps it from passing for a descriptor. */
export interface Mistake<Message> {
  get: Message;
}

/**
 * In a generic class a list of checks may have no known length, so `FirstMistake` looks at a fixed number of places.
 * A longer list fails the build. To make room for it, add a place here.
 */
export type CheckList = [unknown?, unknown?, unknown?, unknown?, unknown?];

/**
 * The first message in a list of checks, else `NoMistake`.
 *
 * @typeParam Applied Any type parameter of the decorator. Until the decorator is put on a member, that parameter is
 * unresolved. Depending on it keeps the compiler from working out the verdict too early, when every check would pass.
 */
export type Verdict<Applied, Checks extends CheckList> = FirstMistake<
  Applied extends unknown ? true : never,
  Checks
>;

// `Ready` is `true` for every member, so the compiler can reuse its answer. `Index` counts by its length.
type FirstMistake<
  Ready,
  Checks extends unknown[],
  Index extends 0[] = [],
> = Index['length'] extends Required<CheckList>['length']
  ? NoMistake
  : MessageOf<Ready, Checks[Index['length']]> extends infer Message extends string
    ? Mistake<Message>
    : FirstMistake<Ready, Checks, [...Index, 0]>;

/**
 * The check's message, or `unknown` if it passes.
 *
 * In `class Scene<T extends Backend>`, a check may depend on `T`, and never be resolved. That must count as passing.
 * So the message is put under a key that the check itself decides. While that key is unresolved the object has no
 * properties, and `infer` finds nothing.
 */
type MessageOf<Ready, Check> = (
  Ready extends unknown
    ? () => { [_ in Check extends NoMistake ? never : Check extends string ? 'message' : never]: Check }
    : never
) extends () => { message?: infer Message }
  ? Message
  : unknown;

export type Quoted<Name> = Name extends string ? `'${Name}'` : 'that name';

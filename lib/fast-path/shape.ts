/** The kinds of call that a member has seen, which its generated code is made for. */

/** The most targets, and the most arguments, that get a local variable each. */
const MAX_LOCALS = 8;

export interface Shape {
  /** The number of arguments, unless it varies. */
  readonly arity: number | undefined;
  /** The collections whose targets are held in local variables. */
  readonly short: ShortCollections | undefined;
  /** Whether there have been other collections, which are copied and looped over. */
  readonly hasOthers: boolean;
  /** Whether there has been `null` or the like in place of a target. */
  readonly hasAbsent?: true;
}

export interface ShortCollections {
  readonly kind: 'Array' | 'Set' | 'Map';
  readonly min: number;
  readonly max: number;
}

/** A shape that covers this call too, or `shape` itself if it does. Shapes only grow, so generating ends. */
export function widen(shape: Shape | undefined, argCount: number, collection: unknown): Shape {
  const isSameArity = shape ? argCount === shape.arity : argCount <= MAX_LOCALS;
  const arity = isSameArity ? argCount : undefined;
  const wider = widenShort(shape?.short, collection);
  const short = wider ?? shape?.short;
  const hasOthers = !wider || shape?.hasOthers === true;
  const isCovered = shape && arity === shape.arity && short === shape.short && hasOthers === shape.hasOthers;
  return isCovered ? shape : { ...shape, arity, short, hasOthers };
}

/** Widens `short` to cover the collection. Gives `undefined` if that is too long or of another kind. */
export function widenShort(short: Shape['short'], collection: unknown): Shape['short'] {
  const type = (collection as object | null | undefined)?.constructor;
  const kind = type === Array ? 'Array' : type === Set ? 'Set' : type === Map ? 'Map' : undefined;
  if (!kind || (short && short.kind !== kind)) return undefined;
  const count = kind === 'Array' ? (collection as unknown[]).length : (collection as Set<unknown>).size;
  if (!(count <= MAX_LOCALS)) return undefined;
  if (short && count >= short.min && count <= short.max) return short;
  return { kind, min: Math.min(count, short?.min ?? count), max: Math.max(count, short?.max ?? count) };
}

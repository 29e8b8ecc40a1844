/** What an owner and its mirrors have in common, and whose turn it is among its targets. */
import { keyAt, type Snapshot } from '../dispatch/snapshot.js';
import { misuse } from '../errors.js';
import type { Options } from '../options/options.js';
import { isObject, type Name } from '../values.js';
import { indexOfToken, noObjectFor, split, targetOf, tokenOf, type Token } from './matching.js';

/** The member that made a mirror, whose `errors` and `missing` go on applying to it. */
export interface Maker extends Pick<Options, 'errors' | 'missing'> {
  readonly label: string;
}

/** Objects that belong to one target each. Without `tokens`, they are the targets themselves. */
export interface Objects extends Snapshot {
  readonly tokens?: readonly Token[];
}

/** An owner's targets, or a mirror's objects. */
export interface Group extends Objects {
  readonly family: Family;
  readonly maker: Maker;
  /** What the user holds: the owner or the mirror. Absent if some of its targets have been left out. */
  readonly self: object | undefined;
  /** Whether the objects were paired by position in lists of different lengths, or were reached through such a pair. */
  readonly isMispaired: boolean;
}

export interface Mirror extends Group {
  readonly self: object;
  readonly tokens: readonly Token[];
}

/** For a method, the mirror that it was read from. */
export interface ReadFrom {
  readonly group: Group;
  readonly name: Name;
}

/** A step in the search for the mirror of some answers. Its keys are weak, so a mirror goes when any of its objects does. */
export interface Known {
  next?: WeakMap<object, Known>;
  mirrors?: Mirror[];
}

/** The name under which a mirror gives its handler. A `WeakMap` of all mirrors would double the garbage collector's work. */
export const MIRROR = Symbol('mirror');

export function mirrorBehind(value: object): Mirror | undefined {
  // `in` comes first, because a user's proxy may refuse the read of a name that it lacks.
  const mirror = MIRROR in value ? (value[MIRROR] as Mirror | undefined) : undefined;
  // An object may inherit from a mirror, or wrap one.
  return mirror?.self === value ? mirror : undefined;
}

export const families = new WeakMap<object, Family>();

export const tokenAt = ({ tokens, targets }: Objects, index: number): Token =>
  tokens ? tokens[index] : tokenOf(targets[index]);

export const labelOf = ({ maker, tokens }: Group, name: Name): string =>
  tokens ? `${maker.label}, then ${String(name)}` : maker.label;

export class Family {
  /** During one target's call, that target is at `turnIndex` here. The owner and its mirrors then act for it alone. */
  turn: Objects | undefined = undefined;
  turnIndex = 0;
  readonly known: Known = {};
  /** A mirror keeps its owner alive only if an `errors` handler needs that as `this`. */
  ownerForHandler: object | undefined = undefined;
  readonly owner: WeakRef<object>;

  constructor(
    owner: object,
    /** Makes a mirror of these answers from that group. */
    readonly createMirror: (from: Group, answers: readonly unknown[], readFrom?: ReadFrom) => Mirror,
  ) {
    this.owner = new WeakRef(owner);
  }

  // The rest is for use during a turn.

  currentKey(): unknown {
    return keyAt(this.turn!.keys, this.turnIndex);
  }

  currentTarget(): unknown {
    return targetOf(tokenAt(this.turn!, this.turnIndex));
  }

  /** Where the current target's object is in a mirror, or -1. */
  indexIn({ tokens }: Mirror): number {
    return indexOfToken(tokens, tokenAt(this.turn!, this.turnIndex), this.turnIndex);
  }

  objectIn(mirror: Mirror): unknown {
    const index = this.indexIn(mirror);
    if (index < 0) throw noObjectFor(`A mirror from ${mirror.maker.label}`, this.currentKey());
    return mirror.targets[index];
  }

  /** @param withOwner Whether the owner stands for the target too, as it does where it is a stand-in. */
  split(args: readonly unknown[], withOwner: boolean): readonly unknown[] {
    return split(args, (value) => {
      const mirror = mirrorBehind(value);
      if (!mirror) return withOwner && families.get(value) === this ? this.currentTarget() : value;
      // Another owner may have this very target too.
      if (mirror.family !== this && this.indexIn(mirror) < 0) return value;
      if (mirror.isMispaired) throw mispaired(`A mirror from ${mirror.maker.label}`);
      return this.objectIn(mirror);
    });
  }
}

const blankIfOurs = (value: object): unknown =>
  mirrorBehind(value) || families.has(value) ? undefined : value;

export const needsSplitting = (args: readonly unknown[]): boolean =>
  args.some(isObject) && split(args, blankIfOurs) !== args;

export function mispaired(label: string): Error {
  return misuse(
    label,
    'the item was taken by position from lists of different lengths, so it may not be the same in each target',
    'Use find or filter, or keep the mirror that you got when you added the item',
  );
}

/** The group with only the objects at these positions. */
export function partOf(group: Group, indexes: number[]): Group {
  if (indexes.length === group.targets.length) return group;
  const { family, maker, isMispaired, targets, keys, tokens } = group;
  return {
    family,
    maker,
    isMispaired,
    self: tokens ? undefined : group.self,
    targets: indexes.map((index) => targets[index]),
    keys: indexes.map((index) => keyAt(keys, index)),
    tokens: tokens && indexes.map((index) => tokens[index]),
  };
}

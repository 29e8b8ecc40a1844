/** What the compiler passes to a decorator, in one shape for both protocols. */
import type { AnyFunction } from './functions.js';
import type { Has, Property } from './targets.js';

export interface Site<Kind = unknown, Owner = unknown, Name = unknown, Type = unknown> {
  /**
   * As in a standard context. To legacy decorators a method and an `accessor` that holds a function look
   * alike, and are a `'function'`. So do a getter and a setter, which are a `'pair'`.
   */
  kind: Kind;
  owner: Owner;
  name: Name;
  /** The method's type, or the value's. */
  type: Type;
}

export type Callable = 'method' | 'function' | 'field' | 'accessor';

export type SiteOf<Args> = Args extends [infer Value, infer Context extends { kind: string }]
  ? StandardSite<Value, Context>
  : Args extends [infer Owner, infer Name, TypedPropertyDescriptor<infer Type>]
    ? Site<[Type] extends [AnyFunction] ? 'function' : 'pair', Owner, Name, Type>
    : Args extends [infer Owner, infer Name, undefined?]
      ? Site<'field', Owner, Name, Property<Owner, Name>>
      : Args extends [infer Class]
        ? ClassSite<Class>
        : Site;

type StandardSite<Value, Context> = Context extends {
  kind: infer Kind;
  name: infer Name;
  access: infer Access extends { has(owner: never): boolean };
}
  ? MemberSite<Kind, Parameters<Access['has']>[0], Name, AccessedBy<Access>>
  : ClassSite<Value>;

/** The context of an overloaded method shows its implementation's signature, not the ones that callers see. */
type MemberSite<Kind, Owner, Name, Type> = Site<
  Kind,
  Owner,
  Name,
  [Kind, Has<Owner, Name>] extends ['method', true] ? Property<Owner, Name> : Type
>;

type AccessedBy<Access> = Access extends { get(owner: never): infer Type }
  ? Type
  : Access extends { set(owner: never, value: infer Type): void }
    ? Type
    : unknown;

type ClassSite<Class> = Site<'class', Property<Class, 'prototype'>, unknown, Class>;

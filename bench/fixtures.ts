/**
 * Classes for the benchmark. They are compiled from text so that every class and every member has code of its
 * own, as in a real program: closures from one factory would share V8's type feedback.
 */

// Keys of an object are interned, as the names in a program's text are. V8 is slower with strings that are not.
export const MEMBERS = Object.keys(Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`m${i}`, i])));

export interface Target {
  calls: number;
  [member: string]: unknown;
}

/** What a row's targets are like. */
export interface TargetKind {
  /** Whether each target is of a class of its own. One class is where the hand-written loop is fastest. */
  readonly mixed?: true;
  /** How the member is used, if it is not called. */
  readonly access?: 'get' | 'set';
  readonly isAsync?: true;
  /** Whether only the last target returns a value, so that a dispatch which can stop early calls them all. */
  readonly lastAnswers?: true;
}

export type Owner = Record<string, (x: number, y: number) => unknown>;
export type OwnerClass = new (backends: unknown) => Owner;

let serial = 0;

export function compile<T>(expression: string, scope: Record<string, unknown> = {}): T {
  const make = new Function(...Object.keys(scope), `'use strict'; return ${expression}; // ${serial++}`);
  return make(...Object.values(scope)) as T;
}

export function eachMember(code: (member: string) => string): string {
  return MEMBERS.map(code).join('\n');
}

/**
 * Each call to a target adds its second argument to `calls`.
 * For a row that reads or writes, the members are plain fields.
 */
export function makeTargets(
  count: number,
  { mixed, access, isAsync, lastAnswers }: TargetKind = {},
): Target[] {
  const classes = mixed ? count : 1;
  const result = lastAnswers ? 'this.isLast ? x : undefined' : 'x';
  const members = eachMember((m) =>
    access
      ? `${m} = 1;`
      : `${isAsync ? 'async' : ''} ${m}(x, y) { this.calls = (this.calls + y) | 0; return ${result}; }`,
  );
  const fields = `calls = 0; enabled = true; ${lastAnswers ? 'isLast = false;' : ''}`;
  const types = Array.from({ length: classes }, () =>
    compile<new () => Target>(`class { ${fields} ${members} }`),
  );
  const targets = Array.from({ length: count }, (_, index) => new types[index % classes]());
  if (lastAnswers) targets[count - 1].isLast = true;
  return targets;
}

export function makeOwnerClass(
  member: (name: string) => string,
  scope?: Record<string, unknown>,
): OwnerClass {
  return compile(
    `class Scene { constructor(backends) { this.backends = backends; } ${eachMember(member)} }`,
    scope,
  );
}

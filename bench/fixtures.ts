/**
 * Classes for the benchmark. They are compiled from text so that every class and every member has code of its
 * own, as in a real program: closures from one factory would share V8's type feedback.
 */

export const MEMBERS = Array.from({ length: 20 }, (_, index) => `m${index}`);

export interface Target {
  calls: number;
  [member: string]: unknown;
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

/** `count` targets that take turns among `classes` classes. Each call adds its second argument to `calls`. */
export function makeTargets(count: number, classes: number, isAsync: boolean): Target[] {
  const methods = eachMember(
    (m) => `${isAsync ? 'async' : ''} ${m}(x, y) { this.calls = (this.calls + y) | 0; return x; }`,
  );
  const types = Array.from({ length: classes }, () =>
    compile<new () => Target>(`class { calls = 0; ${methods} }`),
  );
  return Array.from({ length: count }, (_, index) => new types[index % classes]());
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

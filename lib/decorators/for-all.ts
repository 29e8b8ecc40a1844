import { describe, describeKind } from '../describe.js';
import { dispatchers } from '../dispatch/cycles.js';
import { misuse } from '../errors.js';
import type { ArgList, Options, Source } from '../options/options.js';
import type { InferredSource } from '../types/callbacks.js';
import type { CheckedSource, MemberOptions, NoOptions } from '../types/decorator-options.js';
import type { Decorator, InferringArgs } from '../types/decorators.js';
import type { WrittenIn } from '../types/written.js';
import { isName, isObject, type Class, type Method, type Name } from '../values.js';
import { asMethod, replaceStub } from './member.js';
import { labelOf, recordOf } from './metadata.js';
import { isApplication, isWrapped, replaceFunctions, requireKind, siteOf } from './protocol.js';
import { MOVE_WRAPPER } from './stub-check.js';

/**
 * Makes a method, getter or setter forward to every target in a collection. Its body never runs, so write only
 * `return forwarded(…)` with its parameters.
 *
 * @param source The collection's property name, or a function from the owner to the collection.
 * @example
 * ```ts
 * class Scene {
 *   backends: Backend[] = [];
 *   @forAll('backends')
 *   draw(x: number, y: number): void { return forwarded(x, y); }
 * }
 * ```
 */
export function forAll<
  const S extends InferredSource<DecoratorArgs>,
  const O = NoOptions,
  DecoratorArgs extends unknown[] = unknown[],
  const To extends Name | undefined = undefined,
  OptionName extends string = never,
  Invoked = unknown,
  const Async = false,
  WithSignal extends ArgList = ArgList,
  Arg extends number = never,
>(
  source: S,
  options?: MemberOptions<O, DecoratorArgs, S, To, OptionName, Invoked, Async, WithSignal, Arg>,
): InferringArgs<Decorator<'forAll', CheckedSource<S, O, OptionName>, WrittenIn<O>>, DecoratorArgs>;
export function forAll(source: unknown, options?: unknown, descriptor?: unknown): unknown {
  if (isApplication([source, options])) {
    throw misuse(
      labelOf(siteOf([source, options, descriptor])),
      '@forAll has no source',
      "Write @forAll('backends')",
    );
  }
  return (...application: unknown[]) => {
    const site = siteOf(application);
    requireKind('@forAll', site, ['method', 'getter', 'setter', 'pair']);
    return replaceFunctions(site, (kind, stub) => {
      if (site.record.members.some(({ method }) => method === stub)) {
        throw misuse(
          labelOf(site),
          'it is decorated twice',
          'Use one source function that joins the collections',
        );
      }
      if (isWrapped(site)) {
        throw misuse(
          labelOf(site),
          'a decorator below @forAll wraps it, and that wrapper would never run',
          MOVE_WRAPPER,
        );
      }
      const mayBeWrapper = site.context !== undefined && stub.name.replace(/^[gs]et /, '') !== site.name;
      return replaceStub(site, { kind, stub, mayBeWrapper, isInPair: site.kind === 'pair' }, source, options);
    });
  };
}

/**
 * `@forAll` for a method, without decorator syntax. The class need not have the method yet.
 *
 * @example
 * ```ts
 * class Scene {
 *   backends: Backend[] = [];
 * }
 * defineForAll(Scene, 'draw', 'backends');
 * ```
 */
export function defineForAll<C extends Class>(
  constructor: C,
  name: Name,
  source: Name | ((owner: InstanceType<C>) => unknown),
  options?: Options,
): void;
export function defineForAll(constructor: Class, name: Name, source: Source, options?: Options): void {
  const prototype: unknown = typeof constructor === 'function' && constructor.prototype;
  if (!isObject(prototype) || !isName(name)) {
    const given = `it was given ${describeKind(constructor)} and ${describe(name)}`;
    throw misuse('defineForAll', given, 'Pass a class and the name of a method');
  }
  const id = { record: recordOf(prototype), name, static: false, private: false };
  const own = Object.getOwnPropertyDescriptor(prototype, name);
  if (own && typeof own.value !== 'function') {
    throw misuse(labelOf(id), 'defineForAll defines only methods', 'Use @forAll on a getter or setter');
  }
  const stub = prototype[name] as Method;
  const written = own && !dispatchers.has(stub) ? ({ kind: 'method', stub } as const) : undefined;
  const method = replaceStub(id, written, source, options, stub);
  Object.defineProperty(prototype, name, asMethod(method));
}

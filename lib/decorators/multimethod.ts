import type { ArgList } from '../options/options.js';
import { results } from '../options/results.js';
import type { InferredSource } from '../types/callbacks.js';
import type { MemberOptions, NoOptions } from '../types/decorator-options.js';
import type { Decorator, InferringArgs, ShortErrors } from '../types/decorators.js';
import type { WrittenIn } from '../types/written.js';
import { isClass, isRecord, type Name } from '../values.js';
import { replaceField } from './fields.js';
import { defineMember } from './member.js';
import { refusalIfRoute, rejectNestMarks } from './nest-marks.js';
import { isApplication, requireKind, siteOf } from './protocol.js';

interface Factory {
  <
    DecoratorArgs extends unknown[],
    const S extends InferredSource<DecoratorArgs> | undefined,
    const To extends Name | undefined = undefined,
    const O = NoOptions,
    OptionName extends string = never,
    Invoked = unknown,
    const Async = false,
    WithSignal extends ArgList = ArgList,
    Arg extends number = never,
  >(
    source: S,
    options?: MemberOptions<O, DecoratorArgs, S, To, OptionName, Invoked, Async, WithSignal, Arg>,
  ): InferringArgs<Decorator<'multimethod', S, WrittenIn<O>>, DecoratorArgs>;
  <
    DecoratorArgs extends unknown[],
    const To extends Name | undefined = undefined,
    const O = NoOptions,
    OptionName extends string = never,
    Invoked = unknown,
    const Async = false,
    WithSignal extends ArgList = ArgList,
    Arg extends number = never,
  >(
    options?: MemberOptions<O, DecoratorArgs, undefined, To, OptionName, Invoked, Async, WithSignal, Arg>,
  ): InferringArgs<Decorator<'multimethod', undefined, WrittenIn<O>>, DecoratorArgs>;
}

/**
 * Makes a field a method that calls every target in a collection, and returns their results in an array.
 * Takes a source, options, both or neither. The default source is that of `@composite`, else `'backends'`.
 * Under standard decorators, write `accessor` in place of `declare`.
 *
 * @example
 * ```ts
 * class Scene {
 *   backends: Backend[] = [];
 *   @multimethod
 *   declare measure: Fanned<Backend['measure']>;
 * }
 * ```
 */
export const multimethod = function multimethod(...given: unknown[]): unknown {
  if (isApplication(given) || isClass(given[0]) || isOldElement(given[0])) return decorate(given);
  const [source, options] = given.length === 1 && isRecord(given[0]) ? [undefined, given[0]] : given;
  return (...application: unknown[]) => decorate(application, source, options);
} as ShortErrors & Decorator<'multimethod', undefined, WrittenIn<NoOptions>> & Factory;

function decorate(application: unknown[], source?: unknown, options?: unknown): unknown {
  rejectNestMarks(application);
  const site = siteOf(application);
  requireKind('@multimethod', site, ['field', 'accessor', 'pair']);
  return replaceField(
    site,
    defineMember(site, {
      kind: 'method',
      source,
      options,
      defaultResult: results.all,
      findRefusal: refusalIfRoute(application),
    }),
  );
}

/** What the decorators of 2018 are given. It would pass for options, and `siteOf` has a better error. */
function isOldElement(value: unknown): boolean {
  return isRecord(value) && value[Symbol.toStringTag] === 'Descriptor';
}

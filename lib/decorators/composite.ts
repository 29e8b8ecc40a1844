import { misuse } from '../errors.js';
import { optionTable } from '../options/option-table.js';
import { checkOptions, checkPairs, checkSource } from '../options/validation.js';
import type { InferredSource } from '../types/callbacks.js';
import type { ClassOptions, CompositeOptions, NoOptions } from '../types/decorator-options.js';
import type { CompositeDecorator, InferringArgs } from '../types/decorators.js';
import { isClass, type Class } from '../values.js';
import { addMethods, addProperties, methodList, propertyList } from './added-members.js';
import { propertyDefaultsOf } from './defaults.js';
import { classBehind, rejectLostDefaults } from './generated-subclass.js';
import { rejectIfAllHidden } from './hiding-fields.js';
import { attach, markLineage } from './metadata.js';
import { requireKind, siteOf } from './protocol.js';
import { mirrorUnlisted } from './unlisted.js';

/**
 * Gives a class's members, and its subclasses' members, their default source and options.
 * The options `methods` and `properties` add members.
 *
 * @example
 * ```ts
 * interface Scene extends FannedAll<Backend> {}
 * @composite('backends', { methods: ['draw', 'measure'], errors: 'collect' })
 * class Scene {
 *   backends: Backend[] = [];
 * }
 * ```
 */
export function composite<
  DecoratorArgs extends unknown[],
  const S extends InferredSource<DecoratorArgs>,
  const O = NoOptions,
>(
  source: S,
  options?: ClassOptions<O, DecoratorArgs, S>,
): InferringArgs<CompositeDecorator<S, O>, DecoratorArgs>;
export function composite(source: unknown, given?: unknown): unknown {
  if (isClass(source)) throw misuse(source.name, '@composite has no source', "Write @composite('backends')");
  return (...application: unknown[]) => {
    const site = siteOf(application);
    requireKind('@composite', site, ['class']);
    const constructor = application[0] as Class;
    const prototype = constructor.prototype as object;
    const written = classBehind(constructor);
    const label = (written ?? constructor).name;
    if (site.context && !site.context.metadata) {
      throw misuse(label, 'the compiler passes no decorator metadata', 'Use decorators of version 2023-11');
    }

    const { methods, properties, ...options } = checkOptions<CompositeOptions>(label, given, {
      ...optionTable,
      methods: { rule: methodList },
      properties: { rule: propertyList },
    });
    // A default `hedge` clashes with nothing, since it goes only to the members that can use it.
    checkPairs(label, { ...options, hedge: undefined });
    const defaults = { source: checkSource(label, source), options };
    if (written && !site.context) rejectLostDefaults(written, defaults.source, options);
    const record = attach(site.record, prototype);
    record.defaults = defaults;

    const host = {
      label,
      source: defaults.source,
      record,
      prototype,
      written: written?.prototype as object | undefined,
    };
    if (methods) addMethods(host, methods, options.result);
    if (properties) addProperties(host, properties);
    if (options.result === 'mirror') {
      markLineage(record, 'mayMirror', true);
      mirrorUnlisted(prototype, host, propertyDefaultsOf(record));
    }
    if (methods !== '*') rejectIfAllHidden(record);
    return constructor;
  };
}

import { checkOptions, checkSource, optionRules, type Rules } from '../dispatch/options.js';
import { misuse } from '../errors.js';
import type {
  CompositeDecorator,
  CompositeOptions,
  Exactly,
  Methods,
  NoOptions,
  Placed,
} from '../types/decorators.js';
import type { OptionsAt, SourceAt } from '../types/callbacks.js';
import { chainOf, isClass, isName, isObject, type Class, type Method, type Name } from '../values.js';
import { catchAll } from './catch-all.js';
import { unhideFields } from './hidden-fields.js';
import { asMethod, defineMember } from './member.js';
import { attach } from './metadata.js';
import { requireKind, siteOf } from './protocol.js';

/**
 * Gives a class's members, and its subclasses' members, their default source and options.
 * The option `methods` adds members.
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
export function composite<At extends unknown[], const S extends SourceAt<At>, const O = NoOptions>(
  source: S,
  options?: Exactly<O, OptionsAt<At, S, string> & Methods>,
): Placed<CompositeDecorator<S, O>, At>;
export function composite(source: unknown, given?: unknown): unknown {
  if (isClass(source)) throw misuse(source.name, '@composite has no source', "Write @composite('backends')");
  return (...application: unknown[]) => {
    const site = siteOf(application);
    requireKind('@composite', site, ['class']);
    const constructor = application[0] as Class;
    const prototype = constructor.prototype as object;
    const label = constructor.name;
    if (site.context && !site.context.metadata) {
      throw misuse(label, 'the compiler passes no decorator metadata', 'Use decorators of version 2023-11');
    }

    const { methods, result, ...options } = checkOptions<CompositeOptions>(label, given, compositeRules());
    const record = attach(site.record, prototype);
    record.defaults = { source: checkSource(label, source), options };

    const add = (name: Name, stub?: Method): Method => {
      const place = { record, name, static: false, private: false };
      const method = defineMember(place, {
        kind: 'method',
        source,
        options: { result },
        defaultResult: 'all',
        stub,
      });
      Object.defineProperty(prototype, name, asMethod(method));
      return method;
    };
    if (methods === '*') catchAll(prototype, { label, source: record.defaults.source }, add);
    else for (const [name, stub] of listed(methods)) if (!(name in prototype)) add(name, stub);

    return unhideFields(constructor, record);
  };
}

function compositeRules(): Rules {
  const accepts = (value: unknown): boolean =>
    value === '*' ||
    (Array.isArray(value) && value.every(isName)) ||
    (typeof value === 'function' && isObject(value.prototype));
  return { ...optionRules, methods: [accepts, "a list of names, a class or '*'"] };
}

/** The names to add, each with the method that it is modelled on, if there is one. */
function listed(methods: readonly Name[] | Class = []): [Name, Method?][] {
  if (typeof methods !== 'function') return methods.map((name) => [name]);
  const values = new Map<Name, unknown>();
  for (const prototype of chainOf(methods.prototype as object).reverse()) {
    for (const name of Reflect.ownKeys(prototype)) {
      values.set(name, Object.getOwnPropertyDescriptor(prototype, name)?.value);
    }
  }
  return [...values].filter((entry): entry is [Name, Method] => typeof entry[1] === 'function');
}

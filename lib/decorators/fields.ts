/** Making a field behave as a method on the prototype, as far as each protocol allows. */
import { misuse } from '../errors.js';
import type { Indexable, Method } from '../values.js';
import { definesField } from './class-text.js';
import { asMethod } from './member.js';
import { homeOf, labelOf, learnClassFromOwner } from './metadata.js';
import { isWrapped, type Context, type Site } from './protocol.js';

const USE_STUB = 'To wrap the member, make it a @forAll stub, and put the other decorator above @forAll';

/** What a decorator returns to turn a field or an `accessor` into `method`. */
export function replaceField(site: Site, method: Method): unknown {
  if (!site.context) {
    checkLegacyField(site, site.descriptor);
    return asMethod(method);
  }
  if (site.private) {
    const init = (value: unknown): Method => (rejectValue(site, value), method);
    return site.kind === 'accessor' ? { init } : init;
  }
  return site.kind === 'accessor'
    ? replaceAccessor(site, method)
    : replacePlainField(site, site.context, method);
}

/** @param descriptor Only Babel passes one for a field, and it then leaves the field to the decorator. */
function checkLegacyField(site: Site, descriptor?: PropertyDescriptor & { initializer?: unknown }): void {
  const prototype = site.record.prototype!;
  if (descriptor?.get && (isWrapped(site) || !Object.hasOwn(homeOf(prototype, site), site.name))) {
    throw misuse(
      labelOf(site),
      'a decorator below @multimethod replaces the field, and would have no effect',
      USE_STUB,
    );
  }
  if (descriptor) return rejectValue(site, descriptor.initializer ?? undefined);
  if (site.static)
    return rejectValue(site, Object.getOwnPropertyDescriptor(prototype.constructor, site.name)?.value);
  if (!definesField(prototype.constructor, site.name)) return;
  const fix = `Write "declare ${String(site.name)}: …", with no value`;
  throw misuse(labelOf(site), 'the class gives each instance a field, which would hide the method', fix);
}

function rejectValue(site: Site, value: unknown): void {
  if (value === undefined) return;
  const cause = 'the @multimethod field has a value, of its own or from a decorator, which would be lost';
  throw misuse(labelOf(site), cause, `Give it none. ${USE_STUB}`);
}

/** Serves the method from a getter until the class is known, and then puts the same function in its place. */
function replaceAccessor(site: Site, method: Method): ClassAccessorDecoratorResult<object, unknown> {
  const get = (): Method => method;
  installLater(site, method, (current) => current?.get === get);
  return {
    get,
    init: (value) => rejectValue(site, value),
    set(value) {
      Object.defineProperty(this, site.name, asMethod(value));
    },
  };
}

/** Puts the method on the prototype, and takes away the own property that each instance is given. */
function replacePlainField(
  site: Site,
  context: Context,
  method: Method,
): (this: Indexable, value: unknown) => unknown {
  const { name, record } = site;
  const inherited = (owner: Indexable): unknown =>
    Reflect.get(Object.getPrototypeOf(owner) as object, name, owner);
  installLater(site, method, (current) => !current);
  context.addInitializer(function (this: unknown) {
    const owner = this as Indexable;
    if (site.static) Object.defineProperty(owner, name, { enumerable: false });
    else if (owner[name] === inherited(owner)) delete owner[name];
  });
  // Where a compiler skips that initializer the own property stays, so it holds the override if there is one.
  return function (value) {
    learnClassFromOwner(record, this);
    rejectValue(site, value);
    return (!site.static && record.prototype && inherited(this)) || method;
  };
}

function installLater(
  site: Site,
  method: Method,
  mayReplace: (current?: PropertyDescriptor) => boolean,
): void {
  site.record.waiting.push((prototype) => {
    const home = homeOf(prototype, site);
    if (mayReplace(Object.getOwnPropertyDescriptor(home, site.name))) {
      Reflect.defineProperty(home, site.name, asMethod(method));
    }
  });
}

/** Making a field behave as a method on the prototype, as far as each protocol allows. */
import type { Indexable, Method } from '../values.js';
import { asMethod, homeOf } from './member.js';
import { learnClassFromOwner } from './metadata.js';
import type { Context, Site } from './protocol.js';

/** What a decorator returns to turn a field or an `accessor` into `method`. */
export function replaceField(site: Site, method: Method): unknown {
  if (!site.context) {
    if (!site.descriptor && !site.static) site.record.legacyFields.push(site.name);
    return asMethod(method);
  }
  if (site.private) return site.kind === 'accessor' ? { init: () => method } : () => method;
  return site.kind === 'accessor'
    ? replaceAccessor(site, method)
    : replacePlainField(site, site.context, method);
}

/** Serves the method from a getter until the class is known, and then puts the same function in its place. */
function replaceAccessor(site: Site, method: Method): ClassAccessorDecoratorResult<object, unknown> {
  const get = (): Method => method;
  installLater(site, method, (current) => current?.get === get);
  return {
    get,
    set(value) {
      Object.defineProperty(this, site.name, asMethod(value));
    },
  };
}

/** Puts the method on the prototype, and takes away the own property that each instance is given. */
function replacePlainField(site: Site, context: Context, method: Method): (this: Indexable) => unknown {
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
  return function () {
    learnClassFromOwner(record, this);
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

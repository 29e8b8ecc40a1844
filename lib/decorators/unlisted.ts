/** Under `result: 'mirror'`, the values that the class lacks and a target has. */
import { hasMember, hasMethodOrExport, isProbe } from '../discovery.js';
import type { Origin } from '../dispatch/snapshot.js';
import { misuse } from '../errors.js';
import { withMirrors } from '../mirrors/members.js';
import type { Options } from '../options/options.js';
import { results } from '../options/results.js';
import type { Indexable, Method, Name } from '../values.js';
import { interpose, someTargetIfReady } from './catch-all.js';

const hasValue = (target: Indexable, name: Name): boolean =>
  !hasMethodOrExport(target, name) && hasMember(target, name);

/** A read of one is mirrored. A write is refused, since it would stay on the owner and hide the targets' value. */
export function mirrorUnlisted(prototype: object, origin: Origin, options: Options): void {
  const readers = new Map<Name, Method>();
  const labelOf = (name: Name): string => `${origin.label}.${String(name)}`;

  function read(owner: unknown, name: Name): unknown {
    if (!readers.has(name)) {
      const { source } = origin;
      const subject = {
        label: labelOf(name),
        member: name,
        source,
        operation: 'read',
        waits: true,
        result: results.none,
        inherited: [],
      } as const;
      readers.set(name, withMirrors(subject, { ...options, result: 'mirror' }, true));
    }
    return readers.get(name)!.call(owner);
  }

  interpose(prototype, {
    get(inherited, name, owner: unknown) {
      const isTargets =
        !(name in inherited) && !isProbe(name) && someTargetIfReady(origin, owner, name, hasValue);
      return isTargets ? read(owner, name) : (Reflect.get(inherited, name, owner) as unknown);
    },
    set(inherited, name, value, owner: unknown) {
      if (
        name in inherited ||
        name === origin.source ||
        isProbe(name) ||
        !someTargetIfReady(origin, owner, name, hasMember)
      ) {
        return Reflect.set(inherited, name, value, owner);
      }
      const fix = 'List it in the option "properties". For a value of the class\'s own, use another name';
      throw misuse(labelOf(name), 'the targets have this property, but a write would stay on the owner', fix);
    },
  });
}

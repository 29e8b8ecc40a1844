/** Each contender gives an object whose 20 members reach every target. */
import { composite, configure, forAll, multicast, multimethod, type Options } from 'forall-decorators';
import type { Case } from './cases.js';
import { compile, makeOwnerClass, MEMBERS, type Owner, type Target } from './fixtures.js';

type Contender = (row: Case, targets: Target[]) => Owner;

function collect({ collection }: Case, targets: Target[]): unknown {
  if (collection === 'Map') return new Map(targets.map((target, index) => [`key ${index}`, target]));
  return collection === 'Set' ? new Set(targets) : targets;
}

/** The least that calls every value and gives results that can be called in turn. */
function minimalProxy(values: unknown[]): Owner {
  return new Proxy(
    {},
    {
      get:
        (_, name: string) =>
        (...args: [number, number]) =>
          minimalProxy(values.map((value) => (value as Owner)[name](...args))),
    },
  );
}

const stubs = {
  get: (m: string) => `get ${m}() { return forwarded(); }`,
  set: (m: string) => `set ${m}(value) { forwarded(value); }`,
  call: (m: string) => `${m}(x, y) { return forwarded(x, y); }`,
};

const ours: Contender = (row, targets) => {
  if (row.form === 'multicast') return multicast(targets) as unknown as Owner;
  const Scene = makeOwnerClass(row.form ? () => '' : stubs[row.access ?? 'call']);
  if (row.form === 'properties') {
    composite('backends' as string, { properties: MEMBERS })(Scene);
  } else if (row.form === 'stand-in') {
    composite('backends' as string, { methods: MEMBERS, result: 'primary' })(Scene);
  } else {
    for (const m of MEMBERS) {
      const options = row.options && compile<Options>(row.options(m));
      decorate(row.form ? multimethod : forAll('backends', options), Scene.prototype as object, m);
    }
  }
  return new Scene(collect(row, targets));
};

/** Applies a legacy decorator, as compiled code does. */
function decorate(decorator: unknown, prototype: object, member: string): void {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, member);
  Object.defineProperty(prototype, member, (decorator as MethodDecorator)(prototype, member, descriptor!)!);
}

export const contenders = {
  hand: (row, targets) =>
    row.form === 'multicast'
      ? minimalProxy(targets)
      : new (makeOwnerClass(row.byHand))(collect(row, targets)),
  ours,
  'no codegen': (row, targets) => {
    configure({ codegen: false });
    return ours(row, targets);
  },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof contenders;

/** Where each option arrives. It has arrived if a use of the member goes differently with it than without. */
import { Collection, composite, forAll, multicast, toMap, UsageError } from 'forall-decorators';
import { optionTable } from '../../lib/options/option-table';
import { settle, sleep, useFakeTimers } from '../support/helpers';

useFakeTimers();

/** Each surface uses the member `it` of the targets in its own way, under the options. */
const surfaces = {
  method(targets, options) {
    class Owner {
      @forAll(() => targets, options) it() {}
    }
    return new Owner().it('given');
  },
  getter(targets, options) {
    class Owner {
      @forAll(() => targets, options) get it() {
        return [];
      }
    }
    return new Owner().it;
  },
  setter(targets, options) {
    class Owner {
      @forAll(() => targets, options) set it(value) {}
    }
    new Owner().it = 'given';
  },
  '@composite method'(targets, options) {
    @composite(() => targets, options)
    class Owner {
      @forAll(() => targets) it() {}
    }
    return new Owner().it('given');
  },
  '@composite getter'(targets, options) {
    @composite(() => targets, options)
    class Owner {
      @forAll(() => targets) get it() {
        return [];
      }
    }
    return new Owner().it;
  },
  '@composite setter'(targets, options) {
    @composite(() => targets, options)
    class Owner {
      @forAll(() => targets) set it(value) {}
    }
    new Owner().it = 'given';
  },
  '@composite property'(targets, options) {
    @composite(() => targets, { ...options, properties: ['it'] })
    class Owner {}
    new Owner().it = 'given';
  },
  'multicast call': (targets, options) => multicast(targets, options).it('given'),
  'multicast read': (targets, options) => toMap(multicast(targets, options).it),
  'multicast write': (targets, options) => void (multicast(targets, options).it = 'given'),
  'multicast step': (targets, options) => multicast(targets.map(holding), options).held.it('given'),
  'Collection call': (targets, options) => strictly(targets, options).call('it', 'given'),
  'Collection read': (targets, options) => strictly(targets, options).get('it'),
  'Collection write': (targets, options) => strictly(targets, options).set('it', 'given'),
  'Collection step': (targets, options) =>
    strictly(targets.map(holding), options).get('held').call('it', 'given'),
};

const holding = (held) => ({ held });
const strictly = (targets, options) => Collection.from(targets).using({ missing: 'throw', ...options });
const slowly = () => sleep(10);
const failing = () => {
  throw 'boom';
};

/** For each option: a value, what the targets do so that it can show, and any option that it needs. */
const probes = {
  result: { value: 'some' },
  errors: { value: 'collect', work: failing },
  missing: { value: 'skip', more: [null] },
  async: { value: true },
  concurrency: { value: 1, work: slowly },
  quorum: { value: 5 },
  timeout: { value: 5, work: slowly },
  hedge: { value: 5, work: slowly, needs: { quorum: 1 } },
  signal: { value: () => AbortSignal.abort('closed') },
  cancel: { value: () => ['with a signal'] },
  // On the first step of a chain, the targets only hold the real ones.
  where: { value: (target) => 'held' in target },
  args: { value: () => ['changed'] },
  invoke: { value: () => 'invoked' },
  until: { value: () => true },
  reverse: { value: true },
  to: { value: 'other' },
};

const [own, defaults] = [
  ['method', 'getter', 'setter'],
  ['@composite method', '@composite getter', '@composite setter'],
];
const objects = (...uses) =>
  ['multicast', 'Collection'].flatMap((kind) => uses.map((use) => `${kind} ${use}`));
const everywhere = Object.keys(surfaces);
const waiting = ['method', 'getter', '@composite method', '@composite getter', ...objects('call', 'step')];

/** From the manual. */
const arrivesAt = {
  result: ['method', 'getter'],
  errors: everywhere,
  missing: everywhere,
  async: waiting,
  concurrency: waiting,
  quorum: [...own, '@composite method', ...objects('call')],
  timeout: waiting,
  hedge: [...own, '@composite method', ...objects('call')],
  signal: [...own, '@composite method', ...objects('call', 'step')],
  cancel: ['method', 'setter', '@composite method', ...objects('call', 'step')],
  where: [...own, ...defaults, ...objects('call', 'read', 'write')],
  args: ['method', 'setter', '@composite method', '@composite setter', ...objects('call', 'write', 'step')],
  invoke: [...own, '@composite method'],
  until: [...own, '@composite method', ...objects('call')],
  // A step gets its targets in the order of the step before. Reversing them again would undo that.
  reverse: [...own, ...defaults, ...objects('call', 'read', 'write', 'step')],
  to: [...own, ...defaults],
};

/** What the targets saw, and what the caller got. */
async function trace(surface, options, { work = () => 'done', more = [] }) {
  const [seen, start] = [[], Date.now()];
  const targets = ['a', 'b'].map((name) => {
    const use = (...args) => (seen.push([name, args, Date.now() - start]), work());
    const isCall = /method|call|step/.test(surface);
    return Object.defineProperty({}, 'it', isCall ? { value: use } : { get: use, set: use });
  });
  let returned;
  try {
    returned = surfaces[surface]([...targets, ...more], options);
  } catch (error) {
    // An option that is refused here has not arrived.
    if (error instanceof UsageError && /unknown option|would not apply/.test(error.message))
      return trace(surface, {}, { work, more });
    return { seen, thrown: String(error) };
  }
  const { value, error } = await settle(Promise.resolve(returned));
  return { seen, isPromise: returned instanceof Promise, type: typeof value, error: String(error) };
}

async function surfacesReached(name, { value, needs, ...setting }) {
  const arrived = [];
  for (const surface of everywhere) {
    const without = await trace(surface, { ...needs }, setting);
    const given = await trace(surface, { ...needs, [name]: value }, setting);
    if (JSON.stringify(given) !== JSON.stringify(without)) arrived.push(surface);
  }
  return arrived;
}

test.each(Object.keys(optionTable))('%s arrives where the manual says, and nowhere else', async (name) => {
  const arrived = await surfacesReached(name, probes[name]);
  expect(arrived.sort()).toEqual([...arrivesAt[name]].sort());
});

test.each([
  ['a function', () => 5, objects('call', 'step')],
  ['{ each }', { each: () => 5 }, objects('call')],
])('timeout as %s goes to fewer places than a number does', async (_, value, onObjects) => {
  const arrived = await surfacesReached('timeout', { ...probes.timeout, value });
  expect(arrived.sort()).toEqual(['method', 'getter', '@composite method', ...onObjects].sort());
});

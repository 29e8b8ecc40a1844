/** Other libraries that fan a call out. Each gives an object whose 20 members reach every target. */
import { EventEmitter } from 'node:events';
import { AsyncParallelHook, SyncHook } from 'tapable';
import { EventEmitter as Tseep } from 'tseep';
import { makeOwnerClass, MEMBERS, type Owner, type Target } from './fixtures.js';

type Listener = (x: number, y: number) => Promise<void>;

function subscribe(targets: Target[], add: (member: string, listener: Listener) => void): void {
  for (const m of MEMBERS) for (const target of targets) add(m, (target[m] as Listener).bind(target));
}

/** @param call What a member returns, as source text. */
function owning(backends: unknown, call: (member: string) => string, scope?: Record<string, unknown>): Owner {
  return new (makeOwnerClass((m) => `${m}(x, y) { return ${call(m)}; }`, scope))(backends);
}

function emitting(emitter: { on(name: string, listener: Listener): unknown }, targets: Target[]): Owner {
  subscribe(targets, (m, listener) => emitter.on(m, listener));
  return owning(emitter, (m) => `this.backends.emit('${m}', x, y)`);
}

const eachHook = <Hook>(make: () => Hook): Record<string, Hook> =>
  Object.fromEntries(MEMBERS.map((m) => [m, make()]));

export const rivals = {
  'tapable SyncHook': (targets) => {
    const hooks = eachHook(() => new SyncHook<[number, number]>(['x', 'y']));
    subscribe(targets, (m, listener) => hooks[m].tap('target', listener));
    return owning(hooks, (m) => `this.backends.${m}.call(x, y)`);
  },
  tseep: (targets) => {
    const emitter = new Tseep();
    emitter.setMaxListeners(Infinity);
    return emitting(emitter, targets);
  },
  EventEmitter: (targets) => emitting(new EventEmitter().setMaxListeners(0), targets),
  'tapable AsyncParallelHook': (targets) => {
    const hooks = eachHook(() => new AsyncParallelHook<[number, number]>(['x', 'y']));
    subscribe(targets, (m, listener) => hooks[m].tapPromise('target', listener));
    return owning(hooks, (m) => `this.backends.${m}.promise(x, y)`);
  },
  'p-map': async (targets) => {
    const { default: pMap } = await import('p-map');
    return owning(targets, (m) => `pMap(this.backends, (t) => t.${m}(x, y))`, { pMap });
  },
  hookable: async (targets) => {
    const hooks = (await import('hookable')).createHooks<Record<string, Listener>>();
    subscribe(targets, (m, listener) => hooks.hook(m, listener));
    return owning(hooks, (m) => `this.backends.callHookParallel('${m}', x, y)`);
  },
  'p-some': async (targets) => {
    const { default: pSome } = await import('p-some');
    return owning(targets, (m) => `pSome(this.backends.map((t) => t.${m}(x, y)), { count: 1 })`, { pSome });
  },
} satisfies Record<string, (targets: Target[]) => Owner | Promise<Owner>>;

export type RivalName = keyof typeof rivals;

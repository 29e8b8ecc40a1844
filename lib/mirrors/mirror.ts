/** The proxy behind a mirror. */
import { isProbe } from '../discovery.js';
import { MISSING } from '../dispatch/outcome.js';
import { descriptorOf, isClass, isThenable, type Indexable, type Method, type Name } from '../values.js';
import { answerOf } from './answers.js';
import { onEach, stepOf, type Step } from './each.js';
import { families, Family, labelOf, MIRROR, mispaired, partOf } from './family.js';
import type { Group, Maker, Mirror, ReadFrom } from './family.js';
import { isPromiseMethod } from './kinds.js';
import { methodThatRunsOnce, mispairs } from './lists.js';
import { tokenOf, type Token } from './matching.js';
import { shellFor } from './shells.js';
import { ignore, quietly, whenAllSettle, writing } from './steps.js';
import { checkStreamCall, mayMisuseStreams, pipedInto, startsPipeInto } from './streams.js';

export function familyOf(owner: object): Family {
  let family = families.get(owner);
  if (!family) families.set(owner, (family = new Family(owner, createMirror)));
  return family;
}

function createMirror(from: Group, answers: readonly unknown[], readFrom?: ReadFrom): Mirror {
  if (!from.tokens && typeof from.maker.errors === 'function') from.family.ownerForHandler = from.self;
  return new Handler(from, answers, readFrom);
}

class Handler implements ProxyHandler<object>, Mirror {
  readonly family: Family;
  readonly maker: Maker;
  readonly keys: Group['keys'];
  readonly tokens: readonly Token[];
  readonly isMispaired: boolean;
  readonly self: object;
  /** The mirrors of the methods that have been read, so that `page.draw === page.draw`. */
  private methods: Map<Name, Mirror> | undefined = undefined;
  /** For a method: how it is called on the objects that it was read from. */
  private readonly calling: Step | undefined;
  private readonly mindsStreams: boolean;

  constructor(
    from: Group,
    readonly targets: readonly unknown[],
    private readonly readFrom?: ReadFrom,
  ) {
    this.family = from.family;
    this.maker = from.maker;
    this.keys = from.keys;
    this.tokens = from.tokens ?? from.targets.map(tokenOf);
    this.isMispaired = from.isMispaired;
    this.calling = readFrom && callingEach(targets, readFrom.name);
    this.mindsStreams = readFrom !== undefined && mayMisuseStreams(readFrom.name);
    this.self = new Proxy(shellFor(targets[0], readFrom !== undefined), this);
  }

  get(_shell: object, name: Name): unknown {
    if (name === MIRROR) return this;
    if (this.family.turn) return this.readOwn(name);
    const known = this.methods?.get(name);
    if (known && this.stillHas(name, known)) return known.self;
    const first = this.targets[0];
    if (name === 'constructor') return first?.constructor;
    if (isPromiseMethod(name) && isThenable(first)) {
      return (...callbacks: unknown[]) => whenAllSettle(this.inUse(name), name, callbacks);
    }
    if (startsPipeInto(first, name)) throw pipedInto(labelOf(this, 'a pipe'));
    const finish = (group: Group, values: readonly unknown[]): unknown =>
      this.valueOrMethod(group, values, name);
    return quietly(
      onEach(
        this,
        stepOf(name, (object) => object[name], finish, true),
        [],
      ),
    );
  }

  set(_shell: object, name: Name, value: unknown, receiver: object): boolean {
    // An object that inherits from a mirror keeps what is written to it.
    if (receiver !== this.self && Object.prototype.isPrototypeOf.call(this.self, receiver)) {
      return Reflect.set({}, name, value, receiver);
    }
    return this.change(writing(this, name), [value]);
  }

  deleteProperty(_shell: object, name: Name): boolean {
    return this.change(
      stepOf(name, (object) => delete object[name], ignore),
      [],
    );
  }

  defineProperty(_shell: object, name: Name, descriptor: PropertyDescriptor): boolean {
    const define: Step['act'] = (object, [own]) =>
      void Object.defineProperty(object, name, own as PropertyDescriptor);
    return this.change(stepOf(name, define, ignore), [descriptor]);
  }

  apply(_shell: object, receiver: unknown, args: unknown[]): unknown {
    const { family, readFrom, calling } = this;
    if (readFrom && !family.turn && receiver === readFrom.group.self) {
      const { group, name } = readFrom;
      if (group.isMispaired && !calling!.isLenient) throw mispaired(labelOf(group, name));
      if (this.mindsStreams) checkStreamCall(labelOf(group, name), family, group.targets[0], name, args);
      return onEach(group, calling!, args);
    }
    const call: Step['act'] = (own, [ownReceiver, ...ownArgs]) =>
      typeof own === 'function' ? Reflect.apply(own, ownReceiver, ownArgs) : MISSING;
    return this.perform(stepOf(readFrom?.name ?? 'call', call), [receiver, ...args]);
  }

  construct(_shell: object, args: unknown[]): object {
    const make: Step['act'] = (own, ownArgs) => Reflect.construct(own as unknown as Method, ownArgs);
    return this.perform(stepOf(this.readFrom?.name ?? 'new', make), args) as object;
  }

  has(_shell: object, name: Name): boolean {
    return name === MIRROR || name in this.face();
  }

  ownKeys(): Name[] {
    return Reflect.ownKeys(this.face());
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.face());
  }

  /** Shows each property as a getter and a setter, so that listing the keys reads no target. */
  getOwnPropertyDescriptor(shell: object, name: Name): PropertyDescriptor | undefined {
    const { self } = this;
    const found = Reflect.getOwnPropertyDescriptor(this.face(), name);
    if (name === 'length' && Array.isArray(shell)) return { ...found, writable: true };
    const get = (): unknown => Reflect.get(self, name);
    const set = (value: unknown): void => void Reflect.set(self, name, value);
    return found && { get, set, enumerable: found.enumerable, configurable: true };
  }

  // Every mirror shares the shells, so nothing may change them.
  preventExtensions(): boolean {
    return false;
  }
  setPrototypeOf(): boolean {
    return false;
  }

  /** The object that the mirror looks like. */
  private face(): object {
    return Object(this.family.turn ? this.family.objectIn(this) : this.targets[0]) as object;
  }

  /** In a target's turn, a read gives that target's own value. A method must still not get the mirror as `this`. */
  private readOwn(name: Name): unknown {
    const { family, self } = this;
    const own = family.objectIn(this) as Indexable;
    const value = own[name];
    if (typeof value !== 'function' || name === 'constructor') return value;
    return new Proxy(value, {
      apply: (method, receiver, args: unknown[]): unknown =>
        Reflect.apply(
          method,
          receiver === self ? own : receiver,
          family.turn ? family.split(args, true) : args,
        ),
    });
  }

  /** @param group This mirror, less any target whose read has failed. */
  private valueOrMethod(group: Group, values: readonly unknown[], name: Name): unknown {
    const [first] = values;
    const isLacking = first === undefined && !isProbe(name) && !(name in Object(group.targets[0]));
    if (
      isLacking
        ? values.some((value) => typeof value === 'function')
        : typeof first === 'function' && !isClass(first)
    ) {
      return this.method(group, values, name);
    }
    const { missing = 'throw' } = this.maker;
    if (isLacking && missing !== 'throw' && values.some((value) => value !== undefined)) {
      if (typeof missing === 'object') return missing.value;
      const having = [...values.keys()].filter((index) => values[index] !== undefined);
      return answerOf(
        partOf(group, having),
        having.map((index) => values[index]),
      );
    }
    const isMispaired = group.isMispaired || mispairs(this, name);
    return answerOf(isMispaired ? { ...group, isMispaired } : group, values);
  }

  /** It holds the functions that the objects have now, so one that is kept and written back restores each. */
  private method(group: Group, functions: readonly unknown[], name: Name): unknown {
    const once = methodThatRunsOnce(this, name);
    if (once) return once;
    const method = createMirror(group, functions, { group, name });
    // A getter has to run once for each read, and in its target's turn.
    if (group === this && !descriptorOf(Object(this.targets[0]) as object, name)?.get)
      (this.methods ??= new Map()).set(name, method);
    return method.self;
  }

  private stillHas(name: Name, method: Mirror): boolean {
    const { targets } = this;
    for (let index = 0; index < targets.length; index++) {
      if ((targets[index] as Indexable | undefined)?.[name] !== method.targets[index]) return false;
    }
    return true;
  }

  private change(step: Step, args: unknown[]): boolean {
    // lodash writes this to ask what an object is.
    if (step.name !== Symbol.toStringTag) this.perform(step, args);
    return true;
  }

  private perform(step: Step, args: unknown[]): unknown {
    const { family } = this;
    const group = this.inUse(step.name);
    if (!family.turn) return onEach(group, step, args);
    const outcome = step.act(
      family.objectIn(this) as Indexable,
      family.split(args, true),
      family.indexIn(this),
    );
    return outcome === MISSING ? undefined : outcome;
  }

  private inUse(name: Name): this {
    if (this.isMispaired) throw mispaired(labelOf(this, name));
    return this;
  }
}

function callingEach(functions: readonly unknown[], name: Name): Step {
  // Loggers and test tools use these to look at an object, which has to work even if a later target lacks them.
  const isLooking = isProbe(name) || name in Object.prototype;
  const act: Step['act'] = (object, args, index) => {
    const method = functions[index];
    if (typeof method === 'function') return Reflect.apply(method, object, args);
    return isLooking ? undefined : MISSING;
  };
  return stepOf(name, act, answerOf, isLooking);
}

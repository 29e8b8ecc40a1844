/** The proxy behind a multicast. */
import { hasFunction, hasMember, hasMethod, isProbe, someTarget } from '../discovery.js';
import { dispatch } from '../dispatch/engine.js';
import { keyAt, peek, snapshot, type Origin } from '../dispatch/snapshot.js';
import { withoutCodegen } from '../fast-path/plain-loop.js';
import { noObjectFor } from '../mirrors/matching.js';
import type { Turns } from '../options/plan.js';
import { results } from '../options/results.js';
import { isObject, type Indexable, type Method, type Name } from '../values.js';
import {
  hasInheritedPlace,
  labelIn,
  optionsForCall,
  optionsForResults,
  planFor,
  type ObjectOptions,
} from './forwarding.js';
import { functionShell, HANDLER, isMulticast, objectShell, shell, toText } from './multicast-shell.js';
import { finderIn, gatheringOutcomes, successesIn, valuesByKey, writingOwn } from './multicast-values.js';
import type { FindOwn, Outcomes } from './multicast-values.js';
import { OverwrittenMethod } from './overwritten-method.js';

/** The member that a multicast was read from, which calling it calls. */
interface Callee {
  readonly name: Name;
  readonly method: Method;
  readonly owner: Handler;
}

/** What each target gave in a read or a call. */
interface Given {
  readonly operation: 'read' | 'call';
  readonly outcomes: Outcomes;
}

export class Handler implements ProxyHandler<object>, Origin {
  readonly proxy: object;
  /** The multicast at the start of the chain that led to this one. */
  private readonly root: Handler;
  /** One multicast for each method name, so that `m.write === m.write`. */
  private methods: Map<Name, Handler> | undefined;
  /** What `Object.defineProperty` has put on this multicast alone. That is how a spy is installed. */
  private defined: Indexable | undefined;
  /** For a member that is read on demand: what each target gives. */
  private outcomes: (() => Outcomes) | undefined;
  /** On the root: the methods that were overwritten, there or further down a chain. */
  private overwritten: Map<Name, OverwrittenMethod> | undefined;

  constructor(
    readonly label: string,
    readonly source: () => unknown,
    private readonly options: ObjectOptions,
    parent?: Handler,
    /** Present if this multicast holds results. */
    private readonly given?: Given,
    private readonly callee?: Callee,
  ) {
    this.root = parent?.root ?? this;
    this.proxy = new Proxy(callee ? functionShell : objectShell, this);
  }

  entries(): Map<unknown, unknown> {
    const { keys, targets } = snapshot(this, this.source(), true);
    return new Map(Array.from(targets, (target, index) => [keyAt(keys, index), target]));
  }

  hasFailure(): boolean {
    return this.given?.outcomes.some(({ status }) => status === 'rejected') ?? false;
  }

  /** Whether this holds the results of a call that did not wait for them. */
  isUnawaitedCall(): boolean {
    return this.options.async === 'never' && this.given?.operation === 'call';
  }

  get(_shell: object, name: Name): unknown {
    return this.defined && name in this.defined ? this.defined[name] : this.member(name);
  }

  set(_shell: object, name: Name, value: unknown): boolean {
    // lodash writes this to ask what an object is.
    if (name === Symbol.toStringTag) return true;
    const written = this.derived(value);
    const options = written ? writingOwn(this.options, this.finderIn(written)) : this.options;
    this.detachMethod(name);
    if (typeof value === 'function' && !written) {
      const overwritten = (this.root.overwritten ??= new Map<Name, OverwrittenMethod>());
      if (!overwritten.has(name)) overwritten.set(name, new OverwrittenMethod(labelIn(this, name)));
      overwritten.get(name)!.written.add(value);
    }
    dispatch(planFor(this, options, 'write', name, results.none), this.proxy, [value]);
    return true;
  }

  apply(_shell: object, _this: unknown, args: unknown[]): unknown {
    const { name, owner } = this.callee!;
    const method = args.some(isMulticast)
      ? owner.methodFor(name, owner.splitting(name))
      : this.callee!.method;
    const overwritten = this.root.overwritten?.get(name);
    const isWatched =
      overwritten && owner.some(name, (target) => overwritten.written.has(target[name] as object));
    return isWatched ? overwritten.call(method, owner.proxy, args) : method.apply(owner.proxy, args);
  }

  has(_shell: object, name: Name): boolean {
    return Object.hasOwn(shell, name) || (!isProbe(name) && this.some(name, hasMember));
  }

  /** Shows a method as a getter, so that a spy redefines it here and does not write to every target. */
  getOwnPropertyDescriptor(_shell: object, name: Name): PropertyDescriptor | undefined {
    if (this.defined && name in this.defined) return Object.getOwnPropertyDescriptor(this.defined, name);
    return this.method(name) && { get: () => this.member(name), configurable: true };
  }

  defineProperty(_shell: object, name: Name, descriptor: PropertyDescriptor): boolean {
    this.defined ??= Object.create(null) as Indexable;
    return Reflect.defineProperty(this.defined, name, { ...descriptor, configurable: true });
  }

  deleteProperty(_shell: object, name: Name): boolean {
    if (name === Symbol.toStringTag) return true;
    return this.defined !== undefined && name in this.defined && delete this.defined[name];
  }

  // Every multicast shares the shells, so nothing may change them.
  preventExtensions(): boolean {
    return false;
  }
  setPrototypeOf(): boolean {
    return false;
  }

  private member(name: Name): unknown {
    const known = this.methods?.get(name);
    if (known && this.some(name, hasFunction)) return known.proxy;
    if (name === HANDLER) return this;
    if (Object.hasOwn(shell, name)) return Reflect.get(shell, name, this.proxy);
    if (isProbe(name)) return undefined;
    // Compilers and wrappers call `m.write` through these.
    if (this.callee && (name === 'call' || name === 'apply' || name === 'bind') && this.isOnlyFunctions()) {
      return Function.prototype[name];
    }
    return this.method(name) ?? this.value(name);
  }

  private method(name: Name): object | undefined {
    if (Object.hasOwn(shell, name) || isProbe(name) || !this.some(name, hasMethod)) return undefined;
    this.methods ??= new Map();
    if (!this.methods.has(name)) this.methods.set(name, this.readOnDemand(name));
    return this.methods.get(name)!.proxy;
  }

  private value(name: Name): unknown {
    const isStrict = (this.options.missing ?? 'throw') === 'throw';
    if (!this.some(name, hasMember)) {
      if (peek(this, this.source()).length === 0) return this.readOnDemand(name).proxy;
      if (isStrict) return undefined;
      // Jest prints nothing of a function but its name.
      return name === 'name' && this.callee ? toText(this.entries()) : this.readOnDemand(name).proxy;
    }
    const outcomes = this.read(name);
    const values = [...valuesByKey(outcomes).values()];
    // Only what a call could succeed on is callable, since tools print objects better than functions.
    const isCallable =
      !isStrict || values.length === 0 || values.some((value) => typeof value === 'function');
    const callee = isCallable ? this.calleeFor(name) : undefined;
    const given: Given = { operation: 'read', outcomes };
    return this.multicastOf(given, labelIn(this, name), optionsForResults(this.options, 'read'), callee);
  }

  /**
   * The multicast of a member that will probably be called. Reading it now would run `where` without the
   * call's arguments, so it is read only if its values are asked for.
   */
  private readOnDemand(name: Name): Handler {
    const values = (): unknown => valuesByKey(method.outcomes!());
    const options = optionsForResults(this.options, 'read');
    const method: Handler = new Handler(
      labelIn(this, name),
      values,
      options,
      this,
      undefined,
      this.calleeFor(name),
    );
    method.outcomes = () => this.read(name);
    return method;
  }

  /** Before a method is overwritten, its multicast takes the old functions, so that it can be written back. */
  private detachMethod(name: Name): void {
    const method = this.methods?.get(name);
    if (!method) return;
    const functions = this.read(name, { missing: 'skip' });
    method.outcomes = () => functions;
    this.methods!.delete(name);
  }

  private read(name: Name, options = this.options): Outcomes {
    const result = gatheringOutcomes((outcomes) => this.traced(outcomes));
    return dispatch(planFor(this, options, 'read', name, result), this.proxy, []) as Outcomes;
  }

  private calleeFor(name: Name): Callee {
    return { name, method: this.methodFor(name), owner: this };
  }

  private methodFor(name: Name, turns?: Turns): Method {
    const label = `${labelIn(this, name)}()`;
    const options = optionsForResults(this.options, 'call');
    const result = gatheringOutcomes((outcomes) =>
      this.multicastOf({ operation: 'call', outcomes: this.traced(outcomes) }, label, options),
    );
    const under = (callOptions: ObjectOptions): Method =>
      withoutCodegen(planFor(this, callOptions, 'call', name, result, turns));
    if (!hasInheritedPlace(this.options)) return under(this.options);
    return (...args) => under(optionsForCall(this.options, args)).apply(this.proxy, args);
  }

  private multicastOf(given: Given, label: string, options: ObjectOptions, callee?: Callee): object {
    // Most results are never looked at, so their Map is made on demand.
    let values: Map<unknown, unknown> | undefined;
    const source = (): unknown => (values ??= valuesByKey(given.outcomes));
    return new Handler(label, source, options, this, given, callee).proxy;
  }

  /** Gives each target its own value of an argument that is a result. A method stays one function for them all. */
  private splitting(name: Name): Turns {
    const finders = new Map<Handler, FindOwn>();
    const ownPart = (value: unknown, target: unknown, key: unknown): unknown => {
      const results = this.derived(value);
      if (!results?.given) return value;
      if (!finders.has(results)) finders.set(results, this.finderIn(results));
      const own = finders.get(results)!(target, key);
      if (!own) throw noObjectFor(`${labelIn(this, name)}, given ${results.label}`, key);
      return own.value;
    };
    return { split: (args, _owner, target, key) => args.map((value) => ownPart(value, target, key)) };
  }

  /** The handler behind a value that came from a read or a call in this multicast's chain. */
  private derived(value: unknown): Handler | undefined {
    const handler = isMulticast(value) ? handlerOf(value) : undefined;
    return handler !== this.root && handler?.root === this.root ? handler : undefined;
  }

  private finderIn(results: Handler): FindOwn {
    return finderIn(results.held(), this.originFinder());
  }

  /** Has each outcome of a dispatch name the target at the start of the chain. */
  private traced(outcomes: Outcomes): Outcomes {
    if (this === this.root) return outcomes;
    const originOf = this.originFinder();
    for (const success of successesIn(outcomes)) success.origin = originOf(success.origin, success.key);
    return outcomes;
  }

  private originFinder(): (target: unknown, key: unknown) => unknown {
    if (this === this.root) return (target) => target;
    const origins = new Map(successesIn(this.held()).map(({ key, origin }) => [key, origin]));
    return (_target, key) => origins.get(key);
  }

  private held(): Outcomes {
    return this.given?.outcomes ?? this.outcomes!();
  }

  private isOnlyFunctions(): boolean {
    return !this.given || [...this.entries().values()].every((value) => typeof value === 'function');
  }

  private some(name: Name, test: typeof hasMember): boolean {
    return someTarget(this, this.proxy, name, test);
  }
}

/** The handler behind a value, if that is a multicast. */
export function handlerOf(value: unknown): Handler | undefined {
  const handler = isObject(value) && value[HANDLER];
  return handler && typeof handler === 'object' ? (handler as Handler) : undefined;
}

/** The proxy behind a multicast. */
import { hasFunction, hasMember, hasMethod, isProbe, someTarget } from '../discovery.js';
import { dispatch } from '../dispatch/engine.js';
import { keyAt, peek, snapshot, type Origin } from '../dispatch/snapshot.js';
import { withoutCodegen } from '../fast-path/plain-loop.js';
import { fromList, results } from '../options/results.js';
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
import { valuesByKey, writingByKey, type Outcomes } from './multicast-values.js';
import { OverwrittenMethod } from './overwritten-method.js';

/** The member that a multicast was read from, which calling it calls. */
interface Callee {
  readonly name: Name;
  readonly method: Method;
  readonly owner: object;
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
  /** On the root: the methods that were overwritten, there or further down a chain. */
  private overwritten: Map<Name, OverwrittenMethod> | undefined;

  constructor(
    readonly label: string,
    public source: () => unknown,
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
    const written = isMulticast(value) ? handlerOf(value) : undefined;
    const cameFromHere = written !== undefined && written !== this.root && written.root === this.root;
    const options = cameFromHere ? writingByKey(this.options, written.entries()) : this.options;
    this.detachMethod(name);
    // A guard is never removed, because a write of that name elsewhere in a chain leaves the function in place.
    if (typeof value === 'function' && !cameFromHere) {
      (this.root.overwritten ??= new Map()).set(name, new OverwrittenMethod(labelIn(this, name)));
    }
    dispatch(planFor(this, options, 'write', name, results.none), this.proxy, [value]);
    return true;
  }

  apply(_shell: object, _this: unknown, args: unknown[]): unknown {
    const { name, method, owner } = this.callee!;
    const overwritten = this.root.overwritten?.get(name);
    return overwritten ? overwritten.call(method, owner, args) : method.apply(owner, args);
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
    return this.multicastOf(given, labelIn(this, name), optionsForResults(this.options), callee);
  }

  /**
   * The multicast of a member that will probably be called. Reading it now would run `where` without the
   * call's arguments, so it is read only if its values are asked for.
   */
  private readOnDemand(name: Name): Handler {
    const values = (): unknown => valuesByKey(this.read(name));
    const options = optionsForResults(this.options);
    return new Handler(labelIn(this, name), values, options, this, undefined, this.calleeFor(name));
  }

  /** Before a method is overwritten, its multicast takes the old functions, so that it can be written back. */
  private detachMethod(name: Name): void {
    const method = this.methods?.get(name);
    if (!method) return;
    const functions = valuesByKey(this.read(name, { missing: 'skip' }));
    method.source = () => functions;
    this.methods!.delete(name);
  }

  private read(name: Name, options = this.options): Outcomes {
    const result = fromList(results.settled, (outcomes) => outcomes);
    return dispatch(planFor(this, options, 'read', name, result), this.proxy, []) as Outcomes;
  }

  private calleeFor(name: Name): Callee {
    const label = `${labelIn(this, name)}()`;
    const options = optionsForResults(this.options);
    const result = fromList(results.settled, (outcomes: Outcomes) =>
      this.multicastOf({ operation: 'call', outcomes }, label, options),
    );
    const methodFor = (callOptions: ObjectOptions): Method =>
      withoutCodegen(planFor(this, callOptions, 'call', name, result));
    const method: Method = hasInheritedPlace(this.options)
      ? (...args) => methodFor(optionsForCall(this.options, args)).apply(this.proxy, args)
      : methodFor(this.options);
    return { name, method, owner: this.proxy };
  }

  private multicastOf(given: Given, label: string, options: ObjectOptions, callee?: Callee): object {
    // Most results are never looked at, so their Map is made on demand.
    let values: Map<unknown, unknown> | undefined;
    const source = (): unknown => (values ??= valuesByKey(given.outcomes));
    return new Handler(label, source, options, this, given, callee).proxy;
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

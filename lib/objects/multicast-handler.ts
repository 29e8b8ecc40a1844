/** The proxy behind a multicast. */
import { peek, snapshot, type Origin } from '../dispatch/collection.js';
import { hasFunction, hasMember, hasMethod, isProbe, someTarget } from '../discovery.js';
import { dispatch } from '../dispatch/engine.js';
import { call, write } from '../dispatch/plan.js';
import { entriesOf, results, valuesOf, zip, type Tally } from '../dispatch/results.js';
import type { Indexable, Name } from '../values.js';
import { labelIn, passedOn, planFor, readAtOnce, type ObjectOptions } from './forwarding.js';
import { functionShell, HANDLER, objectShell, shell, toText } from './multicast-shell.js';

type Invoke = (args: unknown[]) => unknown;

export class Handler implements ProxyHandler<object>, Origin {
  readonly proxy: object;
  /** One multicast for each method name, so that `m.write === m.write`. */
  private methods: Map<Name, object> | undefined;
  /** What `Object.defineProperty` has put on this multicast alone. That is how a spy is installed. */
  private defined: Indexable | undefined;

  constructor(
    readonly label: string,
    readonly source: () => unknown,
    private readonly options: ObjectOptions,
    /** The dispatch whose results this multicast holds. */
    readonly tally?: Tally,
    /** Calls the member that this multicast was read from. */
    private readonly invoke?: Invoke,
  ) {
    this.proxy = new Proxy(invoke ? functionShell : objectShell, this);
  }

  entries(): Map<unknown, unknown> {
    const { keys, targets } = snapshot(this, this.source(), true);
    return zip(keys, targets);
  }

  get(_shell: object, name: Name): unknown {
    return this.defined && name in this.defined ? this.defined[name] : this.member(name);
  }

  set(_shell: object, name: Name, value: unknown): boolean {
    dispatch(planFor(this, this.options, write, name, results.none), this.proxy, [value]);
    return true;
  }

  apply(_shell: object, _this: unknown, args: unknown[]): unknown {
    return this.invoke!(args);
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
    if (known && this.some(name, hasFunction)) return known;
    if (name === HANDLER) return this;
    if (Object.hasOwn(shell, name)) return Reflect.get(shell, name, this.proxy);
    if (isProbe(name)) return undefined;
    // Compilers and wrappers call `m.write` through these.
    if (this.invoke && (name === 'call' || name === 'apply' || name === 'bind') && this.isOnlyFunctions()) {
      return Function.prototype[name];
    }
    return this.method(name) ?? this.value(name);
  }

  private method(name: Name): object | undefined {
    if (Object.hasOwn(shell, name) || isProbe(name) || !this.some(name, hasMethod)) return undefined;
    this.methods ??= new Map();
    if (!this.methods.has(name)) this.methods.set(name, this.unread(name));
    return this.methods.get(name);
  }

  /** What is about to be called is not read first, so that the options see only the call and its arguments. */
  private unread(name: Name): object {
    const values = (): unknown => entriesOf(this.read(name));
    return new Handler(labelIn(this, name), values, passedOn(this.options), undefined, this.caller(name))
      .proxy;
  }

  private value(name: Name): unknown {
    const isStrict = (this.options.missing ?? 'throw') === 'throw';
    if (!this.some(name, hasMember)) {
      if (peek(this, this.source()).length === 0) return this.unread(name);
      if (isStrict) return undefined;
      // Jest prints nothing of a function but its name.
      return name === 'name' && this.invoke ? toText(this.entries()) : this.unread(name);
    }
    const tally = this.read(name);
    const values = valuesOf(tally);
    // Only what a call could succeed on is callable, since tools print objects better than functions.
    const isCallable =
      !isStrict || values.length === 0 || values.some((value) => typeof value === 'function');
    return holding(
      labelIn(this, name),
      tally,
      passedOn(this.options),
      isCallable ? this.caller(name) : undefined,
    );
  }

  private read(name: Name): Tally {
    const plan = planFor(this, this.options, readAtOnce, name, { finish: (tally) => tally });
    return dispatch(plan, this.proxy, []) as Tally;
  }

  private caller(name: Name): Invoke {
    const label = `${labelIn(this, name)}()`;
    const options = passedOn(this.options);
    const plan = planFor(this, this.options, call, name, {
      finish: (tally) => holding(label, tally, options),
    });
    return (args) => dispatch(plan, this.proxy, args);
  }

  private isOnlyFunctions(): boolean {
    return !this.tally || valuesOf(this.tally).every((value) => typeof value === 'function');
  }

  private some(name: Name, test: typeof hasMember): boolean {
    return someTarget(this, this.proxy, name, test);
  }
}

/** Most results are never looked at, so their Map is made on demand. */
function holding(label: string, tally: Tally, options: ObjectOptions, invoke?: Invoke): object {
  let entries: Map<unknown, unknown> | undefined;
  return new Handler(label, () => (entries ??= entriesOf(tally)), options, tally, invoke).proxy;
}

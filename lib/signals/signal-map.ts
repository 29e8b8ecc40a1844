/**
 * Like a `WeakMap` whose keys are signals, but it keeps each value on its signal, under a symbol that no log shows.
 * A busy server makes several signals for each call. In a real `WeakMap`, they lengthen the garbage collector's pauses.
 */
export class SignalMap<Value> {
  private readonly key = Symbol('forall-decorators');
  private readonly ofFrozen = new WeakMap<object, Value>();

  get(signal: object): Value | undefined {
    return (Reflect.get(signal, this.key) as Value | undefined) ?? this.ofFrozen.get(signal);
  }

  /** For a signal that has no value yet. */
  add(signal: object, value: Value): Value {
    if (!Reflect.defineProperty(signal, this.key, { value })) this.ofFrozen.set(signal, value);
    return value;
  }
}

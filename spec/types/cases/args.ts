/** The list from the option `args` is rejected if it surely does not fit, and only then. */
import { forAll, multimethod } from 'forall-decorators';

enum Level { Info = 'info', Warn = 'warn' }
type Id = string & { brand: 'id' };
interface Entry { level: 'info' | 'warn'; text: string; at?: Date; origin: { kind: 'user' | 'system' } }
interface Shape { area: number }
interface Circle extends Shape { radius: number }

interface Sink {
  limit: number;
  log(line: string): void;
  draw(x: number, y: number, color?: string): void;
  setLevel(level: 'info' | 'warn'): void;
  setEnum(level: Level, id: Id): void;
  write(entry: Entry): void;
  batch(entries: readonly Entry[], pair: [number, 'a']): void;
  print(...lines: string[]): void;
  circle(circle: Circle): void;
  maybe(value: void): void;
  on(listener: (level: 'info') => 'done'): void;
  sized(value: { length: number }, anything: unknown): void;
  echo<T>(value: T): T;
  parse(text: string): void;
  parse(bytes: number): void;
  onEnd?(code: number): void;
}

declare const shape: Shape;
declare const unknownValue: unknown;
declare const maybeText: string | undefined;

export class Fits<T, U extends string> {
  private sinks: Sink[] = [];
  private mixed: ({ put(n: number): void } | { put(text: string): void })[] = [];
  private generic: { put(value: T): void }[] = [];

  @forAll('sinks', { args: ([n]) => [String(n)] }) log(n: number): void {}
  @forAll('sinks', { to: 'log', args: (args, _sink, key) => [...args, key, true] }) extra(line: string): void {}
  @forAll('sinks', { to: 'log', args: (args) => args.map(Number) }) mapped(line: string): void {}
  @forAll('sinks', { to: 'log', args: () => [unknownValue] }) unknown(): void {}
  @forAll('sinks', { to: 'log', args: () => [JSON.parse('')] }) any(): void {}
  @forAll('sinks', { to: 'log', args: () => JSON.parse('') }) anyList(): void {}
  @forAll('sinks', { to: 'log', args: () => [maybeText] }) perhaps(): void {}
  @forAll('sinks', { to: 'log', args: (args) => args }) optional(line?: string): void {}
  @forAll('sinks', { to: 'log', args: ([value]) => [value] }) bounded(value: U): void {}
  @forAll('sinks', { to: 'log', args: () => { throw new Error(); } }) throwing(): void {}
  @forAll('sinks', { args: () => [1, 2] }) draw(): void {}
  @forAll('sinks', { to: 'draw', args: (rest) => [1, ...rest] }) spread(...rest: number[]): void {}
  @forAll('sinks', { args: () => ['info'] }) setLevel(): void {}
  @forAll('sinks', { args: () => ['info', 'x'] as const }) setEnum(): void {}
  @forAll('sinks', { args: ([text]) => [{ level: 'info', text, origin: { kind: 'user', id: 1 }, more: 1 }] }) write(text: string): void {}
  @forAll('sinks', { args: () => [[{ level: 'info', text: '', origin: { kind: 'user' }, more: 1 }], [1, 'a']] }) batch(): void {}
  @forAll('sinks', { args: () => [] }) print(): void {}
  @forAll('sinks', { to: 'print', args: () => ['a', 'b', 'c'] }) printThree(): void {}
  @forAll('sinks', { args: () => [shape] }) circle(): void {}
  @forAll('sinks', { args: () => [] }) maybe(): void {}
  @forAll('sinks', { args: () => [() => 'done'] }) on(): void {}
  @forAll('sinks', { args: () => ['text'] }) sized(): void {}
  @forAll('sinks', { args: () => [1] }) echo(): void {}
  @forAll('sinks', { args: () => ['1'] }) parse(): void {}
  @forAll('sinks', { args: () => [1], invoke: (sink, [n]) => sink.draw(n, n) }) invoked(): void {}
  @forAll('sinks', { args: ([text]) => [Number(text)] }) set limit(text: string) {}
  @forAll('mixed', { args: (_, __, key) => (key === 0 ? [1] : ['a']) }) put(): void {}
  @forAll('generic', { to: 'put', args: ([value]) => [value] }) putGeneric(value: T): void {}
}

export class Clashes {
  private sinks: Sink[] = [];

  // error: the list from the option args does not fit
  @forAll('sinks', { args: () => [42] }) log(line: string): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { to: 'log', args: () => [] }) none(line: string): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { to: 'log', args: ([text]) => [{ text }] }) wrapped(line: string): void {}
  // strict error: the list from the option args does not fit
  @forAll('sinks', { to: 'log', args: () => [null] }) nothing(): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { args: ([x]) => [x] }) draw(x: number, y: number): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { to: 'draw', args: (args) => [...args, 3] }) wrongOptional(x: number, y: number): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { args: () => ['a', 2] }) print(): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { args: () => [{ level: 'info', txet: '', origin: { kind: 'user' } }] }) write(): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { args: () => [{ area: 1, radius: '2' }] }) circle(): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { args: () => [['text'], [1, 'a']] }) batch(): void {}
  // error: the list from the option args does not fit
  @forAll('sinks', { missing: 'optional', args: () => ['0'] }) onEnd(): void {}
  // error: the list from the option args does not fit
  @multimethod('sinks', { to: 'log', args: (args) => args }) accessor field!: (n: number) => void;
  // error: the list from the option args does not fit|is not what result 'all' gives
  @forAll('sinks', { args: ([n]) => [String(n)] }) set limit(n: number) {}
}

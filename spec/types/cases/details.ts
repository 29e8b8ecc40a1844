/** Each of these guards one detail of the types that no other case depends on. */
/// <reference lib="esnext.disposable" />
import { Collection, composite, forAll, forwarded, type FanOutError } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

export class FirstNeverGivesNull {
  private caches: { find(id: string): string | null }[] = [];
  @forAll('caches', { result: 'first' }) find(id: string): string | undefined { return forwarded(); }
}

export function laterOptionsReplaceEarlierOnes(backends: Collection<Backend>): void {
  const waiting = backends.using({ async: true });
  typeOf([...waiting.using({ async: 'never' }).call('save', 'x')]).is<Promise<string>[]>();
}

export class NestedObjectsInArgsAreCompared {
  private sinks: { write(entry: { origin: { kind: string } }): void }[] = [];
  // error: the list from the option args does not fit
  @forAll('sinks', { args: () => [{ origin: { knid: 'user' } }] }) write(): void {}
}

export class ArgsMayLeaveOutWhatMayBeUndefined {
  private sinks: { write(entry: { level: 'info' | 'warn'; detail: unknown }): void }[] = [];
  @forAll('sinks', { args: () => [{ level: 'info', text: '' }] }) write(): void {}
}

@composite('backends', { methods: ['paint'], to: 'draw' })
export class AddedMethodsAreLookedUpUnderTo {
  backends: Backend[] = [];
}

export class PipeNeverGivesNothing {
  private steps: { run(text: string): string | void }[] = [];
  @forAll('steps', { result: 'pipe' }) run(text: string): string { return forwarded(); }
}

export class DisposeServesForOptionalAsyncDispose {
  private files: Disposable[] = [];
  @forAll('files', { async: true, missing: 'optional' }) [Symbol.asyncDispose](): Promise<void> { return forwarded(); }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must not reach the result
export function anyStaysOutOfWhatGetGives(messages: Collection<{ body: any }>): void {
  typeOf([...messages.get('body')]).is<unknown[]>();
}

export function summaryIsAListOfStrings({ summary }: FanOutError): void {
  typeOf(summary).is<string[]>();
}

export class OnlyAnIterableFunctionIsACollection {
  private declare iterable: (() => void) & Iterable<Backend>;
  private declare plain: () => Backend[];
  @forAll('iterable') draw(x: number, y: number): void { return forwarded(x, y); }
  // error: the source is not a collection
  @forAll('plain') flush(): void { return forwarded(); }
}

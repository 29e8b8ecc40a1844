import { Collection, every, multicast, some, toMap, type Multicast } from 'forall-decorators';
import { typeOf, type Backend } from './support.js';

declare const backends: Map<string, Backend>;
export const m = multicast(backends, { where: (target, _args, key) => target.level > key.length });

typeOf([...m]).is<Backend[]>();
typeOf([...m.measure('x')]).is<number[]>();
typeOf([...m.measure('x').toFixed(1)]).is<string[]>();
typeOf([...m.closed]).is<boolean[]>();
typeOf([...m.loose()]).is<unknown[]>();
typeOf([...m.parse('1')]).is<number[]>();
typeOf([...m.parse(new Uint8Array(), 0)]).is<boolean[]>();
typeOf(toMap(m.level)).is<Map<string, number>>();
typeOf(toMap(m.closed)).is<Map<string, boolean>>();
typeOf(every(m.closed) && some(m.flush())).is<boolean>();
m.level = 3;
m.onEnd();

export async function waits(): Promise<void> {
  typeOf([...(await m.save('x'))]).is<string[]>();
  await multicast(backends, { async: true }).measure('x').then((widths) => typeOf([...widths]).is<number[]>());
}

typeOf([...multicast(backends, { missing: { value: null } }).measure('x')]).is<(number | null)[]>();

const maps = multicast([new Map<string, number>()]);
typeOf([...maps.get('a')]).is<(number | undefined)[]>();
typeOf([...maps.size]).is<number[]>();

declare const plotters: { pen: { moveTo(x: number, y: number): void }; readonly name: string; call(n: number): string }[];
multicast(plotters).pen.moveTo(1, 2);
typeOf([...multicast(plotters).name.length]).is<number[]>();
typeOf([...multicast(plotters).call(1)]).is<string[]>();

// Targets that are `any` stay unchecked.
multicast([JSON.parse('{}')]).anything(1);

export const drawer: Pick<Backend, 'draw' | 'onEnd'> = m;
export const plain: Multicast<Backend> = multicast([...backends.values()]);

// strict error: will always return true
if (m.closed) m.flush();
// error: not assignable to type 'boolean'
export const closed: boolean = m.closed;
// error: read-only
m.closed = true;
// error: not assignable
m.level = 'high';
// error: 'paint' does not exist
m.paint();
// error: not assignable to parameter of type 'number'
m.draw('1', 2);
// error: await the call first
every(m.close());
// error: not assignable
export const measurer: Pick<Backend, 'measure'> = m;
// error: not assignable
multicast(backends, { result: 'all', reverse: true });

const observers = Collection.from<Backend | { measure: number } | { other: string } | null>([]);
typeOf([...observers.call('measure', 'x')]).is<number[]>();
typeOf([...observers.get('other')]).is<string[]>();
typeOf([...observers.call('loose')]).is<unknown[]>();
typeOf([...observers.using({ missing: { value: null } }).filter(Boolean).get('level')]).is<(number | null)[]>();
typeOf([...Collection.of('a').call('toUpperCase').get('length')]).is<number[]>();
observers.call('parse', '1');
observers.call('onEnd');
observers.set('level', 2);

export const reading = m.closed;
export const strict = observers.using({ missing: 'throw' });

export const narrowed = Collection.of<Backend | string>().filter((item) => typeof item === 'string');
typeOf(narrowed).is<Collection<string>>();
export const asArray: string[] = narrowed;

export async function saves(): Promise<void> {
  typeOf([...(await observers.call('save', 'x'))]).is<string[]>();
}

// error: not assignable
observers.get('paint');
// error: not assignable
observers.call('level');
// error: not assignable to parameter of type 'string'
observers.call('measure', 1);
// error: not assignable to parameter of type 'number'
observers.set('level', 'high');
// error: not assignable
narrowed.call('draw', 1, 2);

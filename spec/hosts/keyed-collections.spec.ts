import { reactive } from '@vue/reactivity';
import { multicast, toMap } from 'forall-decorators';
import Immutable from 'immutable';
import { LRUCache } from 'lru-cache';
import { observable } from 'mobx';
import { proxyMap } from 'valtio/vanilla/utils';
import { hub } from '../support/helpers';

class Target {
  constructor(readonly id) {}
  run() {
    return this.id;
  }
}

const entries = () => [
  ['a', new Target(1)],
  ['b', new Target(2)],
];

function lruCache() {
  const cache = new LRUCache({ max: 5 });
  for (const [key, target] of entries()) cache.set(key, target);
  return cache;
}

test.each([
  ['an Immutable Map', () => Immutable.Map(entries())],
  ['an Immutable OrderedMap', () => Immutable.OrderedMap(entries())],
  ['a lazy Immutable Seq', () => Immutable.Seq({ a: 1, b: 2 }).map((id) => new Target(id))],
  ['an LRU cache', lruCache],
  ['a MobX map', () => observable.map(entries())],
  ['a reactive Vue Map', () => reactive(new Map(entries()))],
  ['a Valtio proxyMap', () => proxyMap(entries())],
])('%s gives its values, under its keys', (_, make) => {
  const expected = new Map(Object.entries({ a: 1, b: 2 }));
  for (const missing of ['throw', 'skip']) {
    const owner = hub(make(), { result: 'keyed', missing });
    expect([owner.run(), owner.run()]).toEqual([expected, expected]);
  }
  expect(toMap(multicast(make()).run())).toEqual(expected);
});

// These pairs look like the entries of the list that holds them.
const pairs = [
  [0, 'a'],
  [1, 'b'],
];

test.each([
  ['an array', pairs],
  ['a Set', new Set(pairs)],
  ['an iterator', pairs.values()],
  ['an Immutable List', Immutable.List(pairs)],
  ['an Immutable OrderedSet', Immutable.OrderedSet(pairs)],
  ['a lazy Immutable Seq', Immutable.Seq(['a', 'b']).map((text, index) => [index, text])],
  ["an Immutable Map's entries", Immutable.OrderedMap(pairs).entrySeq()],
])('%s of pairs has the pairs for targets', (_, collection) => {
  expect(hub(collection, { to: 'join', result: 'all' }).run('=')).toEqual(['0=a', '1=b']);
});

test("a dispatch does not change an LRU cache's order", () => {
  const cache = lruCache();
  hub(cache).run();
  expect([...cache.keys()]).toEqual(['b', 'a']);
});

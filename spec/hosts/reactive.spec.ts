import { computed, reactive, readonly, ref } from '@vue/reactivity';
import { Collection, forAll, multicast } from 'forall-decorators';
import { produce } from 'immer';
import { observable } from 'mobx';
// Under Node, 'solid-js/store' is a build for servers that makes no proxies.
import { createStore } from 'solid-js/store/dist/store.cjs';
import { proxy } from 'valtio/vanilla';

/** Each puts a value in a store and takes it out again. */
const stores = {
  "Vue's ref": (value) => ref(value).value,
  "Vue's reactive": (value) => reactive({ value }).value,
  "Vue's readonly": (value) => readonly({ value }).value,
  // A deep observable would turn a Collection, like any array, into an array of MobX's own.
  MobX: (value) => observable({ value }, {}, { deep: !Array.isArray(value) }).value,
  Immer: (value) => produce({}, (draft) => void (draft.value = value)).value,
  Valtio: (value) => proxy({ value }).value,
  Solid: (value) => createStore({ value })[0].value,
};

const one = () => ({ run: () => 1 });

describe.each(Object.entries(stores))('in %s', (_, stored) => {
  test('a Collection works, with its options', () => {
    const standIn = {};
    const items = stored(Collection.of(one(), {}).using({ missing: { value: standIn } }));
    expect(items.call('run')).toEqual([1, standIn]);
    expect(items.filter(Boolean).call('run')).toEqual([1, standIn]);
    expect(items.using({ reverse: true }).call('run')[0]).toBe(standIn);
    expect(stored(Collection.of(one(), {})).call('run')).toEqual([1]);
  });

  test('a multicast is left as it is, whatever it answers for unknown names', () => {
    const all = [multicast([]), multicast([one(), {}], { missing: 'skip' }), multicast([stored(one())])];
    expect(all.map((m) => stored(m) === m)).toEqual([true, true, true]);
    expect(all.map((m) => [...stored(m).run()])).toEqual([[], [1], [1]]);
  });
});

test("Vue's probes read as undefined, even where the targets answer them", () => {
  for (const m of [multicast([]), multicast([ref(1)], { missing: 'skip' }), multicast([reactive({})])]) {
    expect([m.__v_raw, m.__v_isRef, m.__v_skip]).toEqual([undefined, undefined, undefined]);
  }
});

test("Vue tracks a dispatch's collection", () => {
  class Scene {
    parts = [one()];
    @forAll('parts', { result: 'all' }) run() {}
  }
  const scene = reactive(new Scene());
  const results = computed(() => scene.run());
  const seen = [results.value];
  for (let i = 0; i < 2; i++) {
    scene.parts.push(one());
    seen.push(results.value);
  }
  expect(seen).toEqual([[1], [1, 1], [1, 1, 1]]);
});

/** A mirror keeps nothing alive that its objects would not. */
import { inPlainNode } from '../support/run';

const inNode = (program) => inPlainNode({ codegen: true }, program);

test('a million short-lived mirrors leave the heap level', () => {
  const [before, after] = inNode(async ({ collect, hub }) => {
    // One target gives the same child each time, which must not gather the others'.
    const quiet = { info() {} };
    const owner = hub([{ run: () => quiet }, { run: (id) => ({ id, info() {} }) }], { result: 'mirror' });
    const heapAfter = async (count) => {
      for (let id = 0; id < count; id++) owner.run(id).info();
      await collect();
      return process.memoryUsage().heapUsed / 1e6;
    };
    return [await heapAfter(100_000), await heapAfter(1_000_000)];
  });
  expect(after - before).toBeLessThan(5);
});

test('a mirror that is kept holds neither its owner nor its targets, and still works', () => {
  const seen = inNode(async ({ hub, survivors }) => {
    const make = () => {
      const owner = hub(
        [1, 2].map((size) => ({ run: () => ({ size }) })),
        { result: 'mirror' },
      );
      return [owner.run(), [owner, ...owner.targets].map((object) => new WeakRef(object))];
    };
    const [mirror, references] = make();
    return [await survivors(references), ++mirror.size];
  });
  expect(seen).toEqual([0, 2]);
});

test("a first target's object that lives on does not hold that of a target which has left", () => {
  const left = inNode(async ({ hub, survivors }) => {
    const holding = (page) => ({ page, run: () => page });
    const owner = hub([holding({}), holding({})], { result: 'mirror' });
    owner.run().title = 'one';
    const count = await survivors([new WeakRef(owner.targets.pop().page)]);
    return [count, owner.run().title];
  });
  expect(left).toEqual([0, 'one']);
});

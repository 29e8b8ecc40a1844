/** Using what a multicast has read or been given back. */
import { multicast, toMap } from 'forall-decorators';
import _ from 'lodash';
import { callCounts, returning, usageError } from '../support/helpers';

const canvas = (id) => ({
  fontSize: 10,
  fill: undefined,
  pen: { fill: undefined, use: jest.fn() },
  use: jest.fn(),
  gradient: () => ({ id, scaled: () => `scaled ${id}` }),
});

test('adding to a read or comparing it is refused, and writes nothing', () => {
  const canvases = ['a', 'b'].map(canvas);
  const m = multicast(canvases);
  const refused = usageError(/^multicast\.fontSize: .*cannot be added to or compared.*toMap/);
  for (const use of [() => (m.fontSize += 2), () => m.fontSize++, () => m.fontSize > 3])
    expect(use).toThrow(refused);
  expect([...toMap(m.fontSize).values()]).toEqual([10, 10]);
  expect([`${m.fontSize}`, String(m.fontSize)]).toEqual(Array(2).fill('Multicast {0 => 10, 1 => 10}'));
  expect('all: ' + m).toBe('all: Multicast {0 => Object, 1 => Object}');
});

test('lodash writes to no target when it asks what a multicast is', () => {
  const writes = jest.fn(() => true);
  const m = multicast([new Proxy(returning(), { set: writes, deleteProperty: writes })]);
  expect([_.isFunction(m), _.isPlainObject(m), _.isPlainObject(m.run)]).toEqual([false, false, false]);
  expect(writes).not.toHaveBeenCalled();
});

describe('a result that is passed back', () => {
  test('as an argument gives each target its own, further down a chain too', () => {
    const canvases = ['a', 'b'].map(canvas);
    const m = multicast(canvases);
    m.use(1, m.gradient().scaled(), m.fontSize);
    m.pen.use(m.gradient().id);
    expect(canvases.map(({ use, pen }) => [use.mock.calls, pen.use.mock.calls])).toEqual([
      [[[1, 'scaled a', 10]], [['a']]],
      [[[1, 'scaled b', 10]], [['b']]],
    ]);
  });

  test("after a target has left gives none its old neighbour's", () => {
    const canvases = ['a', 'b', 'c'].map(canvas);
    const m = multicast(canvases);
    const gradient = m.gradient();
    canvases.shift();
    m.fill = gradient;
    m.pen.fill = gradient.scaled();
    m.use(gradient.id);
    expect(canvases.map(({ fill, pen, use }) => [fill.id, pen.fill, use.mock.lastCall])).toEqual([
      ['b', 'scaled b', ['b']],
      ['c', 'scaled c', ['c']],
    ]);
  });

  test('fails a call on a target that joined later, and not one that is skipped', () => {
    const canvases = [canvas('a'), {}];
    const m = multicast(canvases, { missing: 'skip' });
    const gradient = m.gradient();
    m.use(gradient);
    canvases.push(canvas('late'));
    expect(() => m.use(gradient)).toThrow(
      usageError(/^multicast\.use, given multicast\.gradient\(\): target 2 has no object/),
    );
    expect(canvases[2].use).not.toHaveBeenCalled();
  });

  test("stays whole if it is a method, or another multicast's", () => {
    const canvases = [canvas('a')];
    const [m, other] = [multicast(canvases), multicast(canvases).gradient()];
    m.use(m.gradient, other);
    expect(canvases[0].use.mock.lastCall.map((given, index) => given === [m.gradient, other][index])).toEqual(
      [true, true],
    );
  });
});

test.each([{ quorum: 1 }, { quorum: 1, hedge: 50 }, { until: Boolean }])(
  'a call after a read is refused under %p, which holds for the objects that were read',
  (options) => {
    const apps = [0, 1].map(() => ({ db: { main: returning(1) }, open: () => returning(1) }));
    const m = multicast(apps, options);
    expect(() => m.db.main.run()).toThrow(
      usageError(/^multicast\.db\.main\.run: ".+" would not apply.*the collection/),
    );
    const dbs = apps.map(({ db }) => db.main);
    expect(callCounts(dbs)).toEqual([0, 0]);
    expect([[...multicast(dbs, options).run()], [...m.open().run()]]).toEqual([[1], [1]]);
  },
);

test('the guard against endless calls ends when no target has the written function any more', () => {
  const target = { warn() {}, tree: { warn: (left) => left && m.tree.warn(left - 1) } };
  const m = multicast([target]);
  m.warn = () => {};
  m.warn = false;
  expect(() => m.tree.warn(300)).not.toThrow();
});

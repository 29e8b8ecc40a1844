/** What logs, JSON and test tools see when they look at a multicast. */
import { inspect, stripVTControlCharacters } from 'node:util';
import { multicast } from 'forall-decorators';
import { caught, returning } from '../support/helpers';

const failure = (check) => stripVTControlCharacters(caught(check).message);

test.each([{}, { missing: 'skip' }, { missing: { value: true } }])(
  "looking at it calls no target's method under %p",
  async (options) => {
    const spy = jest.fn();
    class Nosy {
      then() {
        spy();
      }
      toJSON() {
        spy();
      }
      toString() {
        spy();
      }
      asymmetricMatch() {
        spy();
      }
      [inspect.custom]() {
        spy();
      }
    }
    const m = multicast([new Nosy()], options);
    expect((await m) === m).toBe(true);
    [
      inspect(m),
      JSON.stringify(m),
      `${m}`,
      failure(() => expect(m).toBe(1)),
      failure(() => expect(m).toEqual({})),
    ];
    expect(spy).not.toHaveBeenCalled();
  },
);

const m = multicast({ disk: { free: 12, at: new Date(0) }, net: { free: 0, at: null } });

test('console.log shows keys and values', () => {
  expect(inspect(m.free)).toBe("Multicast(2) { 'disk' => 12, 'net' => 0 }");
  expect(inspect(multicast([returning()]).run)).toMatch(/^Multicast\(1\) {\s+0 => \[Function/);
});

test('JSON and text show keys and values', () => {
  expect(JSON.stringify(m.at)).toBe('{"disk":"1970-01-01T00:00:00.000Z","net":null}');
  expect(JSON.stringify(multicast(new Map([[{ id: 1 }, 2]])))).toBe('[[{"id":1},2]]');
  expect(`${m.free}`).toBe('Multicast {"disk" => 12, "net" => 0}');
});

test('JSON has positions as keys, and the fields of a value that has its own toJSON', () => {
  const target = { id: 7, toJSON: () => 'unseen' };
  expect(JSON.stringify(multicast([target]))).toBe('{"0":{"id":7}}');
});

test('its tag is Multicast', () => {
  expect(Object.prototype.toString.call(m)).toBe('[object Multicast]');
});

test('asking for a descriptor shows only what is forwarded, and leaves the method the same', () => {
  const many = multicast([{ run() {}, then() {} }]);
  const { run } = many;
  expect(Object.getOwnPropertyDescriptor(many, 'run').get() === run).toBe(true);
  expect(Object.getOwnPropertyDescriptor(many, 'then')).toBeUndefined();
});

test('a failing matcher shows keys and values', () => {
  expect(failure(() => expect(m.free).toBe(1))).toContain('{"disk": 12, "net": 0}');
  expect(failure(() => expect(m.free).toEqual({ disk: 1 }))).toMatch(/"disk": 12,\s+\+\s+"net": 0/);
  expect(failure(() => expect({ free: m.free }).toEqual({ free: [] }))).toMatch(/"disk": 12/);
  expect(
    failure(() => expect(multicast({ disk: { free: 12 } }, { missing: 'skip' }).free).toBe(1)),
  ).toContain('"disk" => 12');
  expect(failure(() => expect(multicast([])).toBe(1))).toContain('Received: {}');
});

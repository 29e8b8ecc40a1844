import { composite, fanOutsOf, MissingMemberError } from 'forall-decorators';
import { caught, usageError } from '../support/helpers';

describe('properties', () => {
  function standIn(parts, options) {
    @composite('parts', options)
    class Tee {
      parts = parts;
      get own() {
        return 'mine';
      }
    }
    return new Tee();
  }

  test('a write goes to every target, and a read to the first alone', () => {
    const read = jest.fn();
    const second = Object.defineProperty({}, 'font', { get: read, set: read });
    const tee = standIn([{ font: 'serif' }, second], { properties: ['font', 'own'] });
    tee.font = 'mono';
    expect([tee.font, tee.font, tee.own]).toEqual(['mono', 'mono', 'mine']);
    expect(read.mock.calls).toEqual([['mono']]);
    expect(standIn([], { properties: ['font'] }).font).toBeUndefined();
  });

  test('a promise is read as it is', () => {
    const ready = Promise.resolve();
    expect(standIn([{ ready }], { properties: ['ready'] }).ready).toBe(ready);
  });

  test('a class gives its accessors, inherited ones too, and one without a setter stays read-only', () => {
    class Base {
      get size() {
        return 3;
      }
    }
    class Pen extends Base {
      ink = 'black';
      get color() {
        return this.ink;
      }
      set color(value) {
        this.ink = value;
      }
    }
    const pens = [new Pen(), new Pen()];
    const tee = standIn(pens, { properties: Pen });
    tee.color = 'red';
    expect([tee.size, tee.color, tee.ink, pens[1].ink]).toEqual([3, 'red', undefined, 'red']);
    expect(Reflect.set(tee, 'size', 4)).toBe(false);
    expect(fanOutsOf(tee).map(({ name, kind }) => `${kind} ${name}`)).toEqual([
      'getter size',
      'getter color',
      'setter color',
    ]);
  });

  test('a class with no accessors is an error that says why', () => {
    class Pen {
      color = 'black';
    }
    expect(() => standIn([], { properties: Pen })).toThrow(
      usageError(
        /^Tee: .*Pen, which has no accessors, and a class's fields cannot be seen\. List the fields/,
      ),
    );
    expect(() => standIn([], { properties: '*' })).toThrow(usageError(/Use a list of names or a class/));
  });

  test("of the class's defaults they take only `missing` and `errors`", () => {
    const parts = [{}, { font: 'a' }, { font: 'b' }];
    const ignored = { reverse: true, where: () => false, to: 'other', async: true, result: 'all' };
    const tee = standIn(parts, { properties: ['font'], missing: 'skip', ...ignored });
    expect(tee.font).toBe('a');
    tee.font = 'c';
    expect(parts).toEqual([{}, { font: 'c' }, { font: 'c' }]);

    expect(caught(() => standIn(parts, { properties: ['font'] }).font)).toBeInstanceOf(MissingMemberError);
    const errors = jest.fn();
    expect(standIn(parts, { properties: ['font'], errors }).font).toBe('c');
    expect(errors.mock.calls).toMatchObject([[{ key: 0, member: 'font' }]]);
  });
});

test("properties take no default but missing and errors, and leave the collection's own name alone", () => {
  @composite('parts', { properties: ['color', 'parts'], reverse: true, missing: 'skip' })
  class Group {
    constructor() {
      this.parts = [{}, { color: 'first' }, { color: 'last' }];
    }
  }
  expect(new Group().color).toBe('first');
  expect(fanOutsOf(Group).map((member) => [member.name, member.static])).toEqual(
    Array(2).fill(['color', false]),
  );
  expect(Object.getOwnPropertyDescriptor(Group.prototype, 'color').configurable).toBe(true);
});

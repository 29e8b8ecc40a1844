/** Each message names the member, the cause and the fix. Only the words that carry those are asserted. */
import { composite, defineForAll, fanOutsOf, forAll, forwarded, multimethod } from 'forall-decorators';
import { caught, hub } from '../support/helpers';

function expectMessage(work, member, cause, fix) {
  const [, label, first, rest] = /^(.+?): (.+?)\. ([A-Z].+)\.$/.exec(caught(work).message);
  expect([label, first, rest]).toEqual([
    member,
    expect.stringContaining(cause),
    expect.stringContaining(fix),
  ]);
}

test.each([
  ['reverse', 'true or false'],
  ['async', "'never'"],
  ['errors', "'stop', 'fail-fast', 'collect' or a function"],
  ['concurrency', 'an integer from 1, or Infinity'],
  ['timeout', 'milliseconds'],
  ['to', 'a string or symbol'],
])('a bad value for %s says what is allowed', (name, allowed) => {
  expectMessage(() => hub([], { [name]: -1 }), 'Hub.run', `"${name}" is -1`, allowed);
});

describe('misuse', () => {
  class Scene {
    draw() {}
    get size() {
      return 0;
    }
  }
  const onDraw = (decorator, third = Object.getOwnPropertyDescriptor(Scene.prototype, 'draw')) =>
    decorator(Scene.prototype, 'draw', third);
  const twice = (work) => [work(), work()];
  const containing = () => {
    const owner = hub([]);
    owner.targets.push(owner);
    return owner;
  };

  const standard = { addInitializer() {} };

  test.each([
    [
      'Hub.run',
      '"each" must be a function',
      '{ each: (target) => ms }',
      () => hub([], { timeout: { each: 5 } }),
    ],
    ['Hub.run', '"arg" must be an integer', '{ arg, property? }', () => hub([], { cancel: { arg: '1' } })],
    [
      'Hub.run',
      'returned 50n for target 0',
      'milliseconds',
      () => hub([{ run() {} }], { timeout: { each: () => 50n } }).run(),
    ],
    ['Hub.run', '"concurrency" is 2n', 'an integer', () => hub([], { concurrency: 2n })],
    ['Hub.run', 'the options are 1', 'a plain object', () => hub([], 1)],
    ['Hub.run', '"quorum" returned 0', 'an integer from 1', () => hub([], { quorum: () => 0 }).run()],
    ['Hub.run', 'contains itself', 'Remove it', () => containing().run()],
    ['Hub.run', 'used up', 'an array', (owner = hub([{ run() {} }].values())) => twice(() => owner.run())],
    ['Hub.run', '"until"', 'throw from "invoke"', () => hub([], { quorum: 1, until: Boolean })],
    [
      'Scene.draw',
      'not a collection but 1',
      'an array, Set, Map',
      () => onDraw(forAll(() => 1)).value.call({}),
    ],
    ['Scene.draw', 'the source is 1', "collection's name", () => onDraw(forAll(1))],
    ['Scene.draw', 'no source', "@forAll('backends')", () => onDraw(forAll)],
    ['Scene.draw', 'decorated twice', 'one source function', () => onDraw(forAll('a'), onDraw(forAll('b')))],
    ['Scene.draw', 'parameter', 'on the method', () => onDraw(forAll('a'), 0)],
    ['Scene.draw', '@composite cannot', '@forAll', () => onDraw(composite('a'))],
    ['Scene.constructor', 'class', '@composite', () => forAll('a')(Scene)],
    ['Scene.size', 'only methods', '@forAll', () => defineForAll(Scene, 'size', 'a')],
    ['Scene', 'no source', "@composite('backends')", () => composite(Scene)],
    ['Scene', '"methods" is Array', 'a list of names', () => composite('a', { methods: ['draw', 1] })(Scene)],
    [
      'Scene',
      '"properties" is Object',
      'or a class',
      () => composite('a', { properties: { prototype: {} } })(Scene),
    ],
    [
      'Scene',
      'no decorator metadata',
      '2023-11',
      () => composite('a')(Scene, { ...standard, kind: 'class' }),
    ],
    [
      '#draw',
      '#private name',
      '"to"',
      () => forAll('a')(() => {}, { ...standard, kind: 'method', name: '#draw', private: true }),
    ],
    [
      'defineForAll',
      'given Object and "draw"',
      'a class',
      () => defineForAll({ prototype: {} }, 'draw', 'a'),
    ],
    ['fanOutsOf', 'given null', 'a class or an instance', () => fanOutsOf(null)],
    ['forwarded()', 'decorator was not applied', 'Put @forAll', () => forwarded()],
  ])('%s: %s, and the fix has %p', (member, cause, fix, work) => {
    expectMessage(work, member, cause, fix);
  });

  test('@multimethod on a setter advises @forAll, and no result', () => {
    expect(() => onDraw(multimethod, { set() {} })).toThrow(/this setter\. Use @forAll\.$/);
  });
});

// spec/toolchains/next.spec.js gets these from Turbopack itself.
test.each([
  ['draw', forAll('parts'), { kind: 'method', key: 'draw' }],
  ['draw', multimethod, { kind: 'field', key: 'draw' }],
  ['class', composite('parts'), { kind: 'class' }],
])(
  "an old proposal's description of %s says to turn on experimentalDecorators (%#)",
  (label, decorator, element) => {
    const decorate = () => decorator({ ...element, [Symbol.toStringTag]: 'Descriptor' });
    expectMessage(decorate, label, 'old decorators', '"experimentalDecorators"');
  },
);

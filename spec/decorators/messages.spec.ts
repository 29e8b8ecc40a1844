/** Each message in full: the member, the cause and the fix. */
import { composite, defineForAll, fanOutsOf, forAll, forwarded, multimethod } from 'forall-decorators';
import { caught, hub } from '../support/helpers';

const messageOf = (work) => caught(work).message;
const MILLISECONDS = 'milliseconds above 0 and up to 2147483647, or Infinity';

test.each([
  ['reverse', 'true or false'],
  ['async', "'never' or a boolean"],
  ['errors', "'stop', 'fail-fast', 'collect' or a function"],
  ['concurrency', 'an integer from 1, or Infinity'],
  ['timeout', `${MILLISECONDS}, or a function`],
  ['to', 'a string or symbol'],
])('a bad value for %s says what is allowed', (name, allowed) => {
  expect(messageOf(() => hub([], { [name]: -1 }))).toBe(`Hub.run: option "${name}" is -1. Use ${allowed}.`);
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

  test.each([
    [
      'Hub.run: option "timeout" is { each: 5 }, but "each" must be a function. Use { each: (target) => ms }.',
      () => hub([], { timeout: { each: 5 } }),
    ],
    [
      `Hub.run: option "cancel" is { arg: "1" }, but "arg" must be an integer from 0. Use a function, or { arg, property? } with arg from 0.`,
      () => hub([], { cancel: { arg: '1' } }),
    ],
    [
      `Hub.run: "timeout.each" returned 50n for target 0 (Object). Return ${MILLISECONDS}, or undefined.`,
      () => hub([{ run() {} }], { timeout: { each: () => 50n } }).run(),
    ],
    [
      'Hub.run: option "concurrency" is 2n. Use an integer from 1, or Infinity.',
      () => hub([], { concurrency: 2n }),
    ],
    ['Hub.run: the options are 1. Pass a plain object.', () => hub([], 1)],
    [
      'Hub.run: "quorum" returned 0 for 0 targets. Return an integer from 1.',
      () => hub([], { quorum: () => 0 }).run(),
    ],
    [
      'Hub.run: the composite contains itself. Remove it from its own or a nested collection.',
      () => containing().run(),
    ],
    [
      'Hub.run: "targets" is an iterator that an earlier dispatch used up. Keep the targets in an array.',
      (owner = hub([{ run() {} }].values())) => twice(() => owner.run()),
    ],
    [
      'Scene.draw: the source is not a collection but 1. Use an array, Set, Map, plain record or other iterable.',
      () => onDraw(forAll(() => 1)).value.call({}),
    ],
    [
      "Scene.draw: the source is 1. Pass the collection's name, or a function of the owner.",
      () => onDraw(forAll(1)),
    ],
    ["Scene.draw: @forAll has no source. Write @forAll('backends').", () => onDraw(forAll)],
    [
      'Scene.draw: it is decorated twice. Use one source function that joins the collections.',
      () => onDraw(forAll('a'), onDraw(forAll('b'))),
    ],
    [
      'Scene.draw: @forAll cannot decorate this parameter. Put @forAll on the method.',
      () => onDraw(forAll('a'), 0),
    ],
    ['Scene.constructor: @forAll cannot decorate this class. Use @composite.', () => forAll('a')(Scene)],
    ['Scene.draw: @composite cannot decorate this method. Use @forAll.', () => onDraw(composite('a'))],
    ["Scene: @composite has no source. Write @composite('backends').", () => composite(Scene)],
    [
      `Scene: option "methods" is Array. Use a list of names, a class or '*'.`,
      () => composite('a', { methods: ['draw', 1] })(Scene),
    ],
    [
      'Scene: option "properties" is Object. Use a list of names or a class.',
      () => composite('a', { properties: { prototype: {} } })(Scene),
    ],
    [
      'Scene: the compiler passes no decorator metadata. Use decorators of version 2023-11.',
      () => composite('a')(Scene, { kind: 'class', addInitializer() {} }),
    ],
    [
      'defineForAll: it was given Object and "draw". Pass a class and the name of a method.',
      () => defineForAll({ prototype: {} }, 'draw', 'a'),
    ],
    [
      'Scene.size: defineForAll defines only methods. Use @forAll on a getter or setter.',
      () => defineForAll(Scene, 'size', 'a'),
    ],
    [
      'Hub.run: "quorum" cannot be combined with "until". Remove "until", and throw from "invoke" if an answer does not count.',
      () => hub([], { quorum: 1, until: Boolean }),
    ],
    [
      '#draw: targets cannot share a #private name. Name their member with the option "to", or call it with "invoke".',
      () => forAll('a')(() => {}, { kind: 'method', name: '#draw', private: true, addInitializer() {} }),
    ],
    ['fanOutsOf: it was given null. Pass a class or an instance.', () => fanOutsOf(null)],
    [
      "forwarded(): a stub's body ran, so its decorator was not applied. Put @forAll on the member that called it, and check that your compiler applies decorators.",
      () => forwarded(),
    ],
  ])('%s', (message, work) => {
    expect(messageOf(work)).toBe(message);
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
    expect(messageOf(() => decorator({ ...element, [Symbol.toStringTag]: 'Descriptor' }))).toBe(
      `${label}: the compiler passes old decorators. Turn on "experimentalDecorators" in tsconfig.json.`,
    );
  },
);

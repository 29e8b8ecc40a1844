import { fanOutsOf, forAll, forwarded, multimethod } from 'forall-decorators';
import { returning, usageError } from '../../support/helpers';

test('a declared field is a method on the prototype', () => {
  class Scene {
    backends = [returning(1)];
    @multimethod declare run;
  }
  expect(new Scene().run()).toEqual([1]);
  expect(Object.hasOwn(Scene.prototype, 'run')).toBe(true);
});

test('one @forAll covers a getter and its setter', () => {
  class Logs {
    sinks = [{ level: 1 }, { level: 2 }];
    @forAll('sinks', { result: 'first' })
    get level() {
      return forwarded();
    }
    set level(value) {
      forwarded(value);
    }
  }
  const logs = new Logs();
  logs.level = 5;
  expect([logs.level, logs.sinks]).toEqual([5, [{ level: 5 }, { level: 5 }]]);
  expect(fanOutsOf(Logs).map(({ kind }) => kind)).toEqual(['getter', 'setter']);
});

test('@forAll on a parameter is rejected', () => {
  expect(() => {
    class Scene {
      draw(@forAll('backends') x) {}
    }
    return Scene;
  }).toThrow(usageError(/^Scene\.draw: .*parameter/));
});

test('the other half of a pair is checked too, since it is replaced as well', () => {
  expect(() => {
    class Logs {
      @forAll('sinks') get level() {
        return forwarded();
      }
      set level(value) {
        this.own = value;
      }
    }
    return Logs;
  }).toThrow(usageError(/^Logs\.level: the setter's code would never run.*write both yourself/));
});

test('a decorator below @multimethod that makes the field a getter is refused', () => {
  const lazy = () => ({ get: () => 1, set() {} });
  expect(() => {
    class Scene {
      @multimethod @lazy declare run;
    }
    return Scene;
  }).toThrow(usageError(/^Scene\.run: a decorator below @multimethod.*@forAll stub/));
});

describe("a class's compiled text", () => {
  function decorate(text) {
    const Scene = new Function(`return ${text}`)();
    return multimethod(Scene.prototype, 'run');
  }

  test.each([
    'class { run }',
    'class { /* a */ run // b\n }',
    'class { "run"; }',
    'class { draw() {} run = void 0; }',
    'class { a = "\\""; run; b = /[/"]/; }',
    'class { constructor() { __publicField(this, "run"); } }',
    'class{constructor(){t(this,"run",void 0)}}',
    'function () { var _this = this; _define_property(_this, "run", void 0); }',
    'class { constructor() { Object.defineProperty(this, "run", { enumerable: true, configurable: true, writable: true, value: void 0 }); } }',
  ])('%p is refused', (text) => {
    expect(() => decorate(text)).toThrow(usageError(/hide the method/));
  });

  test.each([
    'class { constructor() { // Steps: open; run; close\n } }',
    'class { steps = "open; run; close"; }',
    'class { steps = /;run;/; }',
    'class { other = run; static run; running; }',
    'class { constructor() { bind(this, "run"); this.run = this.run.bind(this); } }',
    'class { constructor() { Object.defineProperty(this, "run", { value: this.run.bind(this) }); } }',
    'class { stop() { run; define(this, "run", void 0); } }',
    'class { [Math.PI]; start() { this.run(); } }',
  ])('%p is no proof of a field', (text) => {
    expect(decorate(text).value).toBeInstanceOf(Function);
  });
});

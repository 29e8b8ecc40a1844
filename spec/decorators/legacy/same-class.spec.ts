import { EventEmitter } from 'node:events';
import { types } from 'node:util';
import { composite, multimethod } from 'forall-decorators';
import { returning } from '../../support/helpers';

test('a declared field keeps the class, however else the class uses its name', () => {
  @composite('parts')
  class Scene extends EventEmitter {
    parts = [returning(1)];
    @multimethod declare run;
    constructor(values?) {
      super();
      Object.assign(this, values);
      this.run = this.run.bind(this);
    }
    // Tells the listeners, and then lets the parts run
    start(run = 'run') {
      this.emit('run', { run: run === 'run' });
      return this.run();
    }
  }
  expect([types.isProxy(Scene), new Scene().start()]).toEqual([false, [1]]);
});

test('a declared field keeps the class, although its methods look as if they defined fields', () => {
  const register = (owner, options) => options;
  @composite('parts')
  class Scene {
    static #made = 0;
    parts = [returning(1)];
    @multimethod declare run;
    constructor(low = 0, high = 0) {
      [low, high] = [high, low];
      Scene.#made += low + high;
    }
    swap(a, b) {
      [a, b] = [b, a];
      return [a, b];
    }
    start(options) {
      register(this, options);
    }
    set stopped(options) {
      register(this, options);
      this.run = undefined;
    }
    static made(options?) {
      register(this, options);
      return this.#made;
    }
  }
  expect([types.isProxy(Scene), new Scene(1).run(), Scene.made()]).toEqual([false, [1], 1]);
});

test('a plain field needs a Proxy only where fields are defined, and a subclass needs no second one', () => {
  @composite('parts')
  class Scene {
    parts = [returning(1)];
    @multimethod run!: () => unknown;
  }
  @composite('parts')
  class Sub extends Scene {}
  expect([Scene, Sub].map(types.isProxy)).toEqual([MODE.useDefineForClassFields, false]);
  expect(new Sub().run()).toEqual([1]);
});

test.each(['run', 'two words', 'größe', Symbol('run')])('a field with the computed name %p works', (name) => {
  @composite('parts')
  class Scene {
    parts = [{ [name]: () => 1 }];
    @multimethod [name]!: () => unknown;
  }
  expect(new Scene()[name]()).toEqual([1]);
});

test('a field that a subclass writes again is repaired', () => {
  class Base {
    @multimethod('parts') declare run: () => unknown;
  }
  @composite('parts')
  class Scene extends Base {
    parts = [returning(1)];
    run!: () => number[];
  }
  expect(new Scene().run()).toEqual([1]);
});

test.each([
  'class { run }',
  'class { /* a */ run // b\n }',
  'class { "run"; }',
  'class { run = void 0; }',
  'class { constructor() { this.run = void 0; } }',
  'class { constructor() { define(this, "run"); } }',
  'class { constructor() { define(this, key); } }',
  'class { constructor() { this[key] = void 0; } }',
  'function () { var t = this; define(t, "run", void 0); }',
  'function () { var t = this, n = "run"; Object.defineProperty(t, n, { configurable: true }); }',
  'class { constructor() { define(this, key, void 0); } }',
  'class{constructor(){define(this,key,void 0)}}',
  'class{constructor(){define(this,key)}}',
  'class{constructor(){this[key]=void 0}}',
  'class{constructor(){let self=this;Object.defineProperty(self,key,{configurable:!0})}}',
  'class { a = 1 /* one\n two */ run }',
  'class { static/**/a; run; }',
  'class { a = "\\""; run; b = "\\""; }',
  "class { a = '\\''; run; b = '\\''; }",
  'class { a = `\\``; run; b = `\\``; }',
  'class{a=/[/"]/;run;b=/[\\]"]/}',
  'class { a = [/"/]; run; b = [/"/]; }',
  'class { constructor(id = Math.key) { define(this, key); } }',
  'class { url = "http://a"; run; }',
  "class { quote = /[\"'`]/; run; other = /'/; }",
  'class { half = 1 / 2; run; third = 1 / 3; }',
  "class { text = `${1 ? `it's` : \"\"}`; run; other = ''; }",
  'class { constructor() { if (this) /[(]/.test(""); } run; }',
  'class { [key]; constructor(key) {} }',
  'class { constructor(id = key) { define(this, key); } }',
  'class { constructor() { define(this, key); { const key = 1; } } }',
  "class { a = `${'`'}`; run; b = `${'`'}`; }",
  'class { a = `${[1].map((n) => `${`/*`}`)}`; run; b = `*/`; }',
  'class { a = `${{ b: `}` }.b}//`; run; }',
  'class { a = {} / 1; run; b = {} / 1; }',
  'class { m(a) { a.return / 2 } run; n(a) { a++ / 2 } }',
  'class { m(a) { a.if(1) / 2 } run; n() { 1. / 2 } }',
  'class { m(a) { [.../"/.exec(a)] } run; n() { return /"/ } }',
  'class { a = 1 // one\r run }',
  'class { constructor() { define(this, `run`); } }',
  'class { "constructor"() { define(this, "run"); } }',
  'class { a = () => this.constructor(); constructor() { define(this, "run"); } }',
  'class { static constructor() {} constructor() { define(this, "run"); } }',
  'class { constructor() { define(this, key); } stop() { track(this, key); } }',
  'class { constructor() { define(this, "id"); define(this, key); } stop() { track(this, key); } }',
  'class { constructor() { define(this, key); Boolean(this, "id"); } }',
  'class { constructor() { define(this, key); Boolean(this, Map); } stop() { _private(this, Map); } }',
])('a field that was compiled to %p is repaired', (text) => {
  const scene = new (compositeOf(text))();
  scene.parts = [returning(1)];
  expect(scene.run()).toEqual([1]);
});

test.each([
  'class { constructor() { // Steps: open; run; close\n } }',
  'class { /* open;\n run;\n [later]; */ }',
  'class { steps = "open; run; close"; }',
  'class { steps = \'define(this, "run")\'; }',
  'class { steps = `open\nrun\n${1}`; }',
  'class { steps = /;run;/; }',
  'class { constructor(id) { track(this, id); } }',
  'class { constructor(a = f(1, 2), { b: id }, ...rest) { track(this, id); track(this, rest); } }',
  'class { constructor() { const id = 1; track(this, id); } }',
  'class { constructor(id) { Object.defineProperty(this, id, {}); this[id] = void 0; } }',
  'class { constructor(run) { run = run || 1; this.options = { run }; } }',
  'class { pairs = [\n[1, 2]\n]; }',
  'class{constructor(id){track(this,id)}}',
  'class { constructor (id) { track(this, id); } }',
  'class { running; }',
  'class { constructor() { Object.assign(this, defaults); } }',
  'class { a = "(\\""; }',
  "class { a = '(\\''; }",
  'class { a = `(\\``; }',
  'class { a = [/"/]; b = /[/(]/; c=/[\\](]/; }',
  'class { a = "\\"("; b = \'\\\'(\'; c = `\\`(`; }',
  'function (id) { track(this, id); }',
  'class { #run; #swap(a) { track(this, a); track(this, "run"); } }',
  'class { onStop = (a) => track(this, a); static { define(this, "run"); } }',
  'class { constructor() { __privateAdd(this, _instances); __privateAdd2(this, _count); } }',
  'class { constructor() { _class_private_method_init(this, _swap); } }',
  'class { constructor() { _classPrivateFieldInitSpec(this, _count, void 0); } }',
  'class{constructor(){t(this,s),s.add(this)}}',
  'class{constructor(){o(this,a),p(this,"parts",[]),o(this,b)}count(){return g(this,b)}}',
])('a class that was compiled to %p defines no such field, and is kept', (text) => {
  expect(types.isProxy(compositeOf(text))).toBe(false);
});

test('a text that is made to be slow to read is read', () => {
  // Reading any of these in more than linear time would take hours.
  const odd = [
    `a = \`${'${1}'.repeat(100_000)}${"${'`'}"}\`;`,
    '//\n'.repeat(300_000),
    `b = "${'a'.repeat(1e6)}";`,
    `${'c'.repeat(1e6)};`,
  ];
  expect(types.isProxy(compositeOf(`class { ${odd.join('')} }`))).toBe(false);
  expect(types.isProxy(compositeOf(`class { constructor() { ${odd.join('')} } run; }`))).toBe(true);
});

test.each(['run$', '$run', 'größe', 'two words', 'a(b'])(
  'a field that is written out as %p is repaired',
  (name) => {
    const scene = new (compositeOf(`class { "${name}"; }`, name))();
    scene.parts = [{ [name]: () => 1 }];
    expect(scene[name]()).toEqual([1]);
  },
);

test('an accessor or a static field never costs the class, even beside a computed field', () => {
  const key = 'other';
  @composite('parts')
  class Scene {
    [key];
    @multimethod static run;
    @multimethod accessor run;
  }
  expect(types.isProxy(Scene)).toBe(false);
});

function compositeOf(text, field = 'run') {
  const define = (object, name) => (object[name] = undefined);
  const Scene = new Function('define', 'key', `return ${text}`)(define, field);
  Object.defineProperty(Scene.prototype, field, multimethod(Scene.prototype, field));
  return composite('parts')(Scene);
}

test("metadata kept on the constructor under an instance member's name carries over", () => {
  const mark = (prototype, name) => Reflect.defineMetadata('mark', name, prototype.constructor, name);
  const symbol = Symbol('method');
  @composite('parts')
  class Scene {
    @mark parts = [];
    @mark @multimethod run!: () => unknown;
    @mark method() {}
    @mark [symbol]() {}
  }
  const names = ['parts', 'run', 'method', symbol];
  expect(names.map((name) => Reflect.getOwnMetadata('mark', Scene, name))).toEqual(names);
});

/** Under legacy decorators, `@composite` tells from a class's compiled text whether a field hides a member. */
const { transformSync: swc } = require('@swc/core');
const { transformSync: esbuild } = require('esbuild');
const ts = require('typescript-6');
const { folderWith, run } = require('./tools');

const source = `
  import { composite, multimethod } from 'forall-decorators';
  const written = new Set();
  const note = (constructor) => void written.add(constructor);
  const register = (owner, options) => void written.has(options);
  const KEY = ['fl', 'ush'].join('');
  const parts = [{ flush: () => 1 }];

  @composite('parts') @note class Declared {
    parts = parts;
    @multimethod declare flush: () => number[];
    constructor(id) {
      // Steps: open; flush; close
      register(this, id);
      this.steps = 'open; flush; close';
    }
    twice() { return [this.flush(), this.flush()]; }
    swap(a, b) { [a, b] = [b, a]; register(this, a); return b; }
  }
  @composite('parts') @note class Plain { parts = parts; @multimethod flush!: () => number[]; }
  @composite('parts') @note class Computed { parts = parts; @multimethod [KEY]!: () => number[]; }
  @composite('parts') @note class Private {
    parts = parts;
    #count;
    @multimethod declare flush: () => number[];
    #next(by) { register(this, by); return this.#count = (this.#count ?? 0) + by; }
    next() { return this.#next(1) + this.#count; }
  }
  @composite('parts') @note class Both {
    parts = parts;
    #count;
    @multimethod [KEY]!: () => number[];
    next() { register(this, KEY); return this.#count++; }
  }
  @composite('parts') @note class Quoting {
    parts = parts;
    open = \`\${KEY + '\`'}\${\`\${KEY}/*\`}\`;
    @multimethod flush!: () => number[];
    close = \`*/\${KEY + '\`'}\`;
  }

  const see = (Class) => ({ same: written.has(Class), result: new Class().flush() });
  const more = { private: see(Private), both: see(Both), quoting: see(Quoting) };
  console.log(JSON.stringify({ declared: see(Declared), plain: see(Plain), computed: see(Computed), ...more }));`;

const compilers = {
  tsc: (target, compilerOptions) =>
    ts.transpileModule(source, { compilerOptions: { ...compilerOptions, target, module: 'es2022' } })
      .outputText,
  esbuild: (target, compilerOptions) =>
    esbuild(source, { loader: 'ts', target, tsconfigRaw: { compilerOptions } }).code,
  SWC: (target, { useDefineForClassFields }) =>
    swc(source, {
      swcrc: false,
      jsc: {
        target,
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, useDefineForClassFields },
      },
    }).code,
};

const minifiers = {
  'not minified': (code) => code,
  'minified by esbuild': (code, target) => esbuild(code, { minify: true, target }).code,
  'minified by SWC': (code) => require('@swc/core').minifySync(code, { module: true }).code,
};

describe.each(Object.entries(compilers))('%s', (name, compile) => {
  describe.each(['es2020', 'es2022'])('for %s', (target) => {
    describe.each([true, false])('with useDefineForClassFields: %p', (useDefineForClassFields) => {
      test.each(Object.entries(minifiers))('%s: only a hidden member costs the class', (how, minify) => {
        const code = compile(target, { experimentalDecorators: true, useDefineForClassFields });
        const output = run(folderWith({ 'main.js': minify(code, target) }), process.execPath, 'main.js');
        // Minified, the helper that adds a #private member can be told only from one that defines a public field.
        const isInDoubt =
          how !== 'not minified' && !useDefineForClassFields && /WeakSet/.test(code) && name !== 'tsc';
        const unlessInDoubt = (same) => (isInDoubt ? expect.any(Boolean) : same);
        expect(JSON.parse(output)).toEqual({
          declared: { same: true, result: [1] },
          plain: { same: !useDefineForClassFields, result: [1] },
          computed: { same: !useDefineForClassFields, result: [1] },
          private: { same: unlessInDoubt(true), result: [1] },
          both: { same: unlessInDoubt(!useDefineForClassFields), result: [1] },
          quoting: { same: !useDefineForClassFields, result: [1] },
        });
      });
    });
  });
});

/** Stubs as people write them, and programs that report what each passes on. Every toolchain has to agree on these. */
const ALL = 5;
const WITH_ARGS = '{ args: (args) => args }';

/** Each is `[member, how many of five arguments the targets get, options]`. A getter or a setter has 0 or 1. */
exports.right = {
  plain: ['run(a, b) { return forwarded(a, b); }', 2],
  'no parameter': ['run() { return forwarded(); }', 0],
  'no return': ['run(a) { forwarded(a); }', 1],
  optional: ['run(a: unknown, b?: unknown, c?: unknown) { return forwarded(a, b!, c as never); }', 3],
  empty: ['run(a, b) {}', ALL],
  'empty, with no parameter': ['run() {}', ALL],
  throws: ['run(a) { throw new Error(`Not decorated: ${a} in ${this.constructor.name}`); }', ALL],
  placeholder: ['run(a, b) { return Promise.resolve([]); }', ALL],
  'marked as used': ['run(a) { void a; }', ALL],
  'a placeholder function': ['run(a) { return (a) => a; }', ALL],
  chains: ['run(a) { forwarded(a); return this; }', 1],
  rest: ['run(a, ...others) { return forwarded(a, ...others); }', ALL],
  'only rest': ['run(...all) { return forwarded(...all); }', ALL],
  'empty, with rest': ['run(a, ...others) {}', ALL],
  'an object pattern': ['run({ x, y }, b) { return forwarded({ x, y }, b); }', ALL],
  'an object pattern, passed in parts': ['run({ x, y }) { return forwarded(x, y); }', ALL],
  'an object pattern with rest': ['run({ x, ...others }) { return forwarded({ x, ...others }); }', ALL],
  'an object pattern of only rest': ['run({ ...all }) { return forwarded(all); }', ALL],
  'an array pattern': ['run([x, y], b) { return forwarded([x, y], b); }', ALL],
  'an array pattern with rest': ['run([x, ...others]) { return forwarded(x, others); }', ALL],
  'empty, with an object pattern': ['run({ x, y }) {}', ALL],
  'empty, with an array pattern': ['run([x, y]) {}', ALL],
  overloads: ['run(a: string): void; run(a: number, b: number): void; § run(a, b?) { forwarded(a, b); }', 2],
  'a this parameter': ['run(this: object, a) { return forwarded(a); }', 1],
  async: ['async run(a, b) { return forwarded(a, b); }', 2],
  'async, with no parameter': ['async run() { return forwarded(); }', 0],
  'async, with await': ['async run(a) { await forwarded(a); }', 1],
  'async, with no return': ['async run(a) { forwarded(a); }', 1],
  'async and empty': ['async run(a) {}', ALL],
  'async and empty, with no parameter': ['async run() {}', ALL],
  'async, and throws': ["async run(a) { throw new Error('Not decorated'); }", ALL],
  'async, with rest': ['async run(a, ...others) { return forwarded(a, ...others); }', ALL],
  'async, with a pattern': ['async run({ x }, b) { return forwarded({ x }, b); }', ALL],
  getter: ['get run() { return forwarded(); }', 0],
  setter: ['set run(value) { forwarded(value); }', 1],
  pair: ['§ get run() { return forwarded(); } set run(value) { forwarded(value); }', 0],
  alias: ['run(a, b) { return alias(a, b); }', 2],
  'an alias, with no parameter': ['run() { return alias(); }', 0],
  namespace: ['run(a, b) { return library.forwarded(a, b); }', 2],
  "names of a compiler's": ['run(_a, _this, _ref, param) { return forwarded(_a, _this, _ref, param); }', 4],
  "names of a coverage tool's": ['run(f, s, b) { return forwarded(f, s, b); }', 3],
  'names of methods': ['run(call, apply, $) { return forwarded(call, apply, $); }', 3],
  "async, with names of a compiler's": [
    'async run(_a, _state, label) { await forwarded(_a, _state, label); }',
    3,
  ],
  'a default, with args': ['run(a, b = 12) { return forwarded(a, b); }', ALL, WITH_ARGS],
  'async, with a default and args': ['async run(a, b = 12) { return forwarded(a, b); }', ALL, WITH_ARGS],
  'some, with args': ['run(a, b, c) { return forwarded(a); }', ALL, WITH_ARGS],
  'none, with args': ['run(a, b) { return forwarded(); }', ALL, WITH_ARGS],
  'swapped, with args': ['run(a, b) { return forwarded(b, a); }', ALL, WITH_ARGS],
  'async, and none, with args': ['async run(a) { await forwarded(); }', ALL, WITH_ARGS],
};

exports.wrong = {
  'a changed argument': ['run(message, meta) { return forwarded(message, redact(meta)); }'],
  'a method of an argument': ['run(text) { return forwarded(text.trim()); }'],
  'a property of an argument': ['run(user) { return forwarded(user.id); }'],
  'a sum': ['run(size) { return forwarded(size + 1); }'],
  'one more argument': ["run(text) { return forwarded(text, 'bold'); }"],
  'a default': ['run(text, size = 12) { return forwarded(text, size); }'],
  'some parameters': ['run(text, size) { return forwarded(text); }'],
  'none of them': ['run(text) { return forwarded(); }'],
  'all but the rest': ['run(text, ...others) { return forwarded(text); }'],
  swapped: ['run(text, size) { return forwarded(size, text); }'],
  'a check': ['run(config) { redact(config); return forwarded(config); }'],
  'a condition': ['run(text) { if (text) forwarded(text); }'],
  'a counter': ['run(text) { this.count++; return forwarded(text); }'],
  'a call of its own': ['run(text) { return this.go(text); }'],
  'a loop': ['run(text) { for (const one of this.targets) one.run(text); }'],
  'async, with a changed argument': ['async run(meta) { return forwarded(redact(meta)); }'],
  "a setter's own code": ['set run(value) { this.own = value; }'],
  'a wrapper below': ['§ @checked run(text) { return forwarded(text); }'],
};

const HEAD = `
  import { forAll, forwarded, forwarded as alias } from 'forall-decorators';
  import * as library from 'forall-decorators';
  declare const redact, checked, report;`;

/** What a program needs as globals, which no minifier can see into. `report` gets each stub's name and class. */
exports.globals = function globals(seen) {
  globalThis.redact = (value) => value;
  globalThis.checked = (target, _, descriptor) => {
    const method = descriptor?.value ?? target;
    const value = function (...args) {
      return this.isAllowed && method.apply(this, args);
    };
    return descriptor ? { ...descriptor, value } : value;
  };
  globalThis.report = (name, define) => {
    let Class;
    try {
      Class = define();
    } catch (error) {
      return void (seen[name] = error.name === 'UsageError' ? 'refused' : String(error));
    }
    const { get, set } = Object.getOwnPropertyDescriptor(Class.prototype, 'run');
    const note = (...args) => void (seen[name] = args.length);
    const target = get || set ? Object.defineProperty({}, 'run', { get: note, set: note }) : { run: note };
    const owner = Object.assign(new Class(), { targets: [target] });
    if (get || set) return get ? owner.run : (owner.run = 1);
    return owner.run(1, 2, 3, 4, 5);
  };
};

/** A TypeScript module with these stubs. The decorator goes at `§`, or else in front. */
exports.programWith = (stubs) =>
  HEAD +
  Object.entries(stubs)
    .map(([name, [member, , options = '{}']]) => {
      const decorated = (member.includes('§') ? member : `§ ${member}`).replace(
        '§',
        `@forAll('targets', ${options})`,
      );
      return `\nreport(${JSON.stringify(name)}, () => { class Owner { ${decorated} } return Owner; });`;
    })
    .join('');

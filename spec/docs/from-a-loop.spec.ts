/** Each row of docs/from-a-loop.md: the hand-written loop, the member that differs, and what the row says to write. */
import { read } from '../support/markdown';
import { programsAfter, stubOf } from '../support/programs';
import { inPlainNode } from '../support/run';

const { compiler, lint, run } = programsAfter(`
  import { composite, forAll, forwarded, multimethod } from 'forall-decorators';
  const log: unknown[] = [];
  const tick = () => new Promise((resolve) => setTimeout(resolve));
  class Pen {
    size = 10;
    constructor(readonly id: number) {}
    draw(text = 'nothing') { log.push(text); }
    async save() { log.push('start'); await tick(); log.push('end'); }
  }
  const pens = [new Pen(1), new Pen(2)];`);

const REFUSED = 'does not compile';
const stub = (signature, options = '') => stubOf('all', options, signature);
const each = (signature, statement) => `${signature} { for (const one of this.all) ${statement} }`;
const listing = (options, members) => ({ head: `@composite('all', { ${options} })`, members });
const byHand = (name) =>
  `get ${name}() { return this.all[0].${name}; } ${each(`set ${name}(value: number)`, `one.${name} = value;`)}`;

/**
 * `all` is the collection, and `use` runs with an instance as `hub`. Each of `loop`, `member` and `mended` has the class's
 * members, and what `use` then gives. Without a value of its own, `mended` has to give what the loop does.
 */
const rows = {
  'A statement that uses no parameter': {
    use: 'hub.draw(); return log;',
    loop: [
      "draw() { log.push('own'); for (const one of this.all) one.draw(); }",
      ['own', 'nothing', 'nothing'],
    ],
    member: ["@forAll('all') draw() { log.push('own'); }", ['nothing', 'nothing']],
    mended: [`draw() { log.push('own'); this.drawAll(); } ${stub('drawAll(): void', "to: 'draw'")}`],
  },
  'An extra argument, such as an event': {
    use: "['click'].forEach(hub.draw.bind(hub)); return log[0];",
    loop: [each('draw()', 'one.draw();'), 'nothing'],
    member: ["@multimethod('all') declare draw: () => void;", 'click'],
    mended: [stub('draw(): void')],
  },
  'A target with fewer parameters': {
    use: "hub.draw('level', 'message'); return log[0];",
    loop: [each('draw(level: string, text: string)', 'one.draw(level, text);'), REFUSED],
    member: [stub('draw(level: string, text: string): void'), 'level'],
    mended: [stub('draw(level: string, text: string): void', 'args: ([, text]) => [text]'), 'message'],
  },
  'A change during the call: a removed target': {
    all: 'new Set<{ draw(): void }>([{ draw: (): void => this.all.clear() }, pens[0]])',
    use: 'hub.draw(); return log;',
    loop: [each('draw()', 'one.draw();'), []],
    member: [stub('draw(): void'), ['nothing']],
    mended: [stub('draw(): void', 'invoke(one) { if (this.all.has(one)) one.draw(); }')],
  },
  'A change during the call: a condition': {
    use: 'hub.draw(); return log;',
    loop: [each('draw()', 'if (log.length < 2) one.draw(`after ${log.length}`);'), ['after 0', 'after 1']],
    member: [
      stub('draw(): void', 'where: () => log.length < 1, args: () => [`after ${log.length}`]'),
      ['after 0', 'after 0'],
    ],
    mended: [stub('draw(): void', 'invoke(one) { if (log.length < 2) one.draw(`after ${log.length}`); }')],
  },
  'Targets that return promises: in turn': {
    use: 'await hub.save(); return log.join();',
    loop: [each('async save()', 'await one.save();'), 'start,end,start,end'],
    member: [stub('save(): Promise<void>', 'async: true'), 'start,start,end,end'],
    mended: [stub('save(): Promise<void>', 'async: true, concurrency: 1')],
  },
  'Targets that return promises: a failure': {
    all: "[{ save: () => Promise.reject('full') }, pens[0]]",
    use: 'return hub.save().catch(() => log.join());',
    loop: ['async save() { await Promise.all(this.all.map((one) => one.save())); }', 'start'],
    member: [stub('save(): Promise<void>', 'async: true'), 'start,end'],
    mended: [stub('save(): Promise<void>', "async: true, errors: 'fail-fast'")],
  },
  'A `void` method over `async` targets': {
    all: '[pens[0], { save() { throw new RangeError(); } }] as { save(): void }[]',
    use: "return Promise.resolve(hub.save()).catch(() => 'a rejection');",
    loop: [each('save(): void', 'one.save();'), 'RangeError'],
    member: [stub('save(): void'), 'a rejection'],
    mended: [stub('save(): void', "async: 'never'")],
  },
  'No targets: a promise': {
    all: '[] as Pen[]',
    use: 'return hub.save() instanceof Promise;',
    loop: [each('async save()', 'await one.save();'), true],
    member: [stub('save(): Promise<void>'), false],
    mended: [stub('save(): Promise<void>', 'async: true')],
  },
  'No targets: the first answer': {
    all: '[] as Pen[]',
    use: 'return hub.size + 1;',
    loop: [byHand('size'), 'TypeError'],
    member: [listing("properties: ['size']", 'declare size: number;'), NaN],
    mended: [listing("properties: ['size']", 'declare size: number | undefined;'), REFUSED],
  },
  'A property that is typed but not listed': {
    use: 'hub.size = 3; return pens[1].size;',
    loop: [{ heritage: "implements Pick<Pen, 'size'>", members: '' }, REFUSED],
    member: [
      { ...listing("methods: ['draw']", ''), before: "interface Hub extends Pick<Pen, 'size'> {}" },
      10,
    ],
    mended: [
      { ...listing("properties: ['size']", ''), before: "interface Hub extends Pick<Pen, 'size'> {}" },
      3,
    ],
  },
  'A write to a read-only property': {
    use: 'hub.id = 3; return pens[1].id;',
    loop: [byHand('id'), REFUSED],
    member: [listing("properties: ['id']", 'declare id: number;'), 3],
    mended: [listing("properties: ['id']", 'declare readonly id: number;'), REFUSED],
  },
  'A property that is typed but not listed: in a chain': {
    all: '[new Set<string>(), new Set<string>()]',
    use: "return hub.add('a').size;",
    loop: ['add(tag: string) { for (const one of this.all) one.add(tag); return this; }', REFUSED],
    member: [listing("methods: ['add'], result: 'primary'", "declare add: Set<string>['add'];"), undefined],
    mended: [
      listing(
        "methods: ['add'], properties: ['size'], result: 'primary'",
        "declare add: Set<string>['add'];",
      ),
      1,
    ],
  },
  'A target that counts stack frames to find its caller': {
    all: "[{ draw: (caller?: string) => void log.push(caller ?? /at (\\S+)/.exec(new Error().stack!.split('\\n')[3])![1]) }]",
    use: "hub.draw(...(hub.draw.length ? ['main'] : []) as []); return String(log[0]).endsWith('main');",
    loop: [each('draw()', 'one.draw();'), true],
    member: [stub('draw(): void'), false],
    mended: [stub('draw(caller?: string): void')],
  },
};

/** A row with several cases has each after a colon. */
const rowOf = (title) => title.split(':')[0];
const LATE_ABORT = 'An abort long after the call';
const inTable = [...read('docs/from-a-loop.md').matchAll(/^\| (.+?)( †)? +\|/gm)].slice(2);

function program({ all = 'pens', use }, written) {
  const {
    before = '',
    head = '',
    heritage = '',
    members,
  } = typeof written === 'string' ? { members: written } : written;
  return `${before} ${head} class Hub ${heritage} { all = ${all}; ${members} }
    export async function main(hub = new Hub()) { ${use} }`;
}

const outcomeOf = (code) => (compiler(code) ? REFUSED : run(code).catch(({ name }) => name));

test('the table has these rows', () => {
  expect(new Set(inTable.map(([, title]) => title))).toEqual(
    new Set([...Object.keys(rows).map(rowOf), LATE_ABORT]),
  );
});

test.each(Object.entries(rows))('%s', async (title, row) => {
  const [loop, member, mended] = [row.loop, row.member, row.mended].map(([written]) => program(row, written));
  expect([compiler(member), await outcomeOf(loop), await outcomeOf(member), await outcomeOf(mended)]).toEqual(
    ['', row.loop[1], row.member[1], row.mended[1] ?? row.loop[1]],
  );
  const [, , dagger] = inTable.find(([, inRow]) => inRow === rowOf(title));
  expect([lint(member) !== '', lint(mended)]).toEqual([dagger !== undefined, '']);
});

test(LATE_ABORT, () => {
  const stopped = inPlainNode({ codegen: true }, async ({ collect, hub }) => {
    /** How many of 200 calls the abort reaches, if their results are kept. */
    async function reached(call, { answer = () => 1, hasOwnSignal = false } = {}) {
      let count = 0;
      const target = { run: async (signal) => (signal.addEventListener('abort', () => count++), answer()) };
      const [shared, controllers, results] = [new AbortController(), [], []];
      for (let i = 0; i < 200; i++) {
        controllers.push(hasOwnSignal ? new AbortController() : shared);
        results.push(await call([target], controllers[i].signal));
      }
      await collect();
      for (const controller of controllers) controller.abort();
      return results.length && count;
    }
    const loop = (targets, signal) => Promise.all(targets.map((target) => target.run(signal)));
    const member = (targets, signal) => hub(targets, { result: 'all', cancel: { arg: 0 } }).run(signal);
    return {
      loop: await reached(loop),
      member: await reached(member),
      mended: await reached(member, { hasOwnSignal: true }),
      withObjects: await reached(member, { answer: () => ({}) }),
    };
  });
  expect(stopped).toEqual({ loop: 200, member: 64, mended: 200, withObjects: 200 });
});

test("the README's one line for a plain method does what its loop does", async () => {
  const [line] = read('README.md').match(/@multimethod declare draw: [^`]+/);
  const code = `type Backend = Pen; class Hub { backends = pens; ${line}; }
    export const main = () => (new Hub().draw('a'), log);`;
  expect(await outcomeOf(code)).toEqual(['a', 'a']);
});

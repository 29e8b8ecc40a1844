/** What docs/testing.md says of mocks, spies and coverage, under each tool that it names. */
const { blocks, read } = require('../support/markdown');
const { freshProject, setUpIn } = require('./fresh-project');

const testing = read('docs/testing.md');

let project;
beforeAll(() => {
  project = freshProject('node-24');
  project.sh('npm init -y && npm pkg set type=module');
  project.install();
  const { install, file, config } = setUpIn('docs/testing.md', 'Set-up');
  project.sh(`${install} vitest @vitest/coverage-v8 @vitest/coverage-istanbul jasmine sinon`);
  project.write(file, config);
  const [tsconfig] = blocks(read('docs/toolchains.md'), 'json');
  project.write('tsconfig.json', tsconfig);
  project.addToTsconfig('"types": ["jest"], "isolatedModules": true');
  project.write(
    'log.ts',
    `import { multicast } from 'forall-decorators';
    const sink = { warn: (text: string) => void Object.assign(globalThis, { reallyLogged: text }) };
    export const log = multicast([sink]);`,
  );
});
afterAll(() => project.remove());

const commands = { Jest: 'jest --json', Vitest: 'vitest run --globals --reporter=json' };

function passedTests(runner, code, flags = '') {
  project.write('trial.spec.ts', runner === 'Vitest' ? code.replaceAll('jest.', 'vi.') : code);
  project.sh(`npx ${commands[runner]} --outputFile=report.json ${flags}`);
  return JSON.parse(project.read('report.json')).numPassedTests;
}

test("the page's examples pass in Vitest, with vi for jest", () => {
  expect(blocks(testing, 'ts').map((code) => passedTests('Vitest', code))).toEqual([3, 1]);
});

describe('a mocked module with a multicast', () => {
  const mocking = (mock, body) =>
    `import { log } from './log.js';\n${mock};\ntest('mock', () => { ${body} });`;
  const [withFactory] = testing.match(/jest\.mock\('\.\/log\.js', [^`]+/);

  test('has none under Jest', () => {
    expect(passedTests('Jest', mocking("jest.mock('./log.js')", 'expect(log).toBeUndefined()'))).toBe(1);
  });

  test('calls the real targets under Vitest', () => {
    const body = "log.warn('x'); expect(globalThis.reallyLogged).toBe('x')";
    expect(passedTests('Vitest', mocking("vi.mock('./log.js')", body))).toBe(1);
  });

  test.each(['Jest', 'Vitest'])('leaves them alone under %s, if the mock has a factory', (runner) => {
    const body =
      "log.warn('x'); expect([log.warn.mock.calls, globalThis.reallyLogged]).toEqual([[['x']], undefined])";
    expect(passedTests(runner, mocking(withFactory, body))).toBe(1);
  });
});

test("under methods: '*', vi.spyOn misses a name until it has been used, but not one from a list", () => {
  const code = `
    import { composite } from 'forall-decorators';
    @composite('sets', { methods: '*' }) class Any { sets = [new Set()]; }
    @composite('sets', { methods: ['has'] }) class Listed { sets = [new Set()]; }
    test('spies', () => {
      expect(() => vi.spyOn(new Any(), 'has')).toThrow('not defined');
      new Any().has(1);
      for (const owner of [new Any(), new Listed()]) {
        const spy = vi.spyOn(owner, 'has');
        expect([owner.has(1), spy.mock.calls]).toEqual([[false], [[1]]]);
      }
    });`;
  expect(passedTests('Vitest', code)).toBe(1);
});

test('Jasmine, Sinon and node:test refuse to spy on a multicast, and can spy on its targets', () => {
  project.write(
    'spies.js',
    `import { mock } from 'node:test';
    import { multicast } from 'forall-decorators';
    import sinon from 'sinon';
    const tools = [
      ['Jasmine', (object) => spyOn(object, 'warn'), (spy) => spy.calls.count()],
      ['Sinon', (object) => sinon.spy(object, 'warn'), (spy) => spy.callCount],
      ['node:test', (object) => mock.method(object, 'warn'), (spy) => spy.mock.callCount()],
    ];
    for (const [name, spyOnWarn, callsOf] of tools) {
      it(name, () => {
        const target = { warn() {} };
        expect(() => spyOnWarn(multicast([target]))).toThrow();
        const spy = spyOnWarn(target);
        multicast([target]).warn();
        expect(callsOf(spy)).toBe(1);
      });
    }`,
  );
  expect(project.sh('npx jasmine spies.js')).toContain('3 specs, 0 failures');
});

test.each([
  ['Jest', 'babel', "Jest's default"],
  ['Jest', 'v8', "Jest's `v8`"],
  ['Vitest', 'v8', "Vitest's `v8`"],
  ['Vitest', 'istanbul', "Vitest's `v8` and `istanbul`"],
])(
  "in %s's coverage by %s, the comments leave out a stub, and no other method",
  (runner, provider, title) => {
    const flags = {
      Jest: `--coverageReporters=json-summary --coverageProvider=${provider}`,
      Vitest: `--coverage.reporter=json-summary --coverage.provider=${provider}`,
    }[runner];
    const row = testing.split('\n').find((line) => line.startsWith(`| ${title}`));
    const [above, below = ''] = row.match(/\/\*.+?\*\//g);
    const classWith = (above, below) => `
    import { forAll, forwarded, multimethod } from 'forall-decorators';
    export class Scene {
      backends = [new Set<number>()];
      @multimethod declare has: (value: number) => boolean[];
      ${above}
      @forAll('backends')
      add(value: number): void {
        return forwarded(value);
      }
      ${below}
      count(): number {
        return this.backends.length;
      }
    }`;
    const classes = {
      bare: classWith('', ''),
      marked: classWith(above, below),
      untested: classWith(above, below),
    };
    for (const [name, code] of Object.entries(classes)) project.write(`${name}.ts`, code);
    const imports = Object.keys(classes).map((name) => `import { Scene as ${name} } from './${name}.js';`);
    const uses = `test('uses', () => {
    for (const Scene of [bare, marked, untested]) new Scene().add(1);
    expect([new bare().count(), new marked().count()]).toEqual([1, 1]);
  });`;
    expect(passedTests(runner, imports.join('') + uses, `--coverage ${flags}`)).toBe(1);

    const summary = JSON.parse(project.read('coverage/coverage-summary.json'));
    const isCovered = (name) =>
      ['lines', 'statements', 'functions'].map(
        (kind) => summary[`${project.folder}/${name}.ts`][kind].pct === 100,
      );
    expect(Object.keys(classes).map(isCovered)).toEqual(
      [false, true, false].map((covered) => Array(3).fill(covered)),
    );
  },
);

import { node } from '../support/run';

const run = (code, ...flags) => node(...flags, '--input-type=module', '-e', code).trim();

test('import and require give the same names, classes and functions', () => {
  const output = run(`
    import * as esm from 'forall-decorators';
    import { createRequire } from 'node:module';
    const cjs = createRequire(process.cwd() + '/')('forall-decorators');
    class Scene { parts = [{}] }
    esm.defineForAll(Scene, 'draw', 'parts');
    try { new Scene().draw(); } catch (error) { console.log(error instanceof cjs.MissingMemberError); }
    console.log(cjs.fanOutsOf(Scene)[0].name, Object.keys(esm).join() === Object.keys(cjs).sort().join());
  `);
  expect(output).toBe('true\ndraw true');
});

test('a target that never settles does not let the process exit silently', () => {
  const output = run(`
    import { multicast } from 'forall-decorators';
    multicast({ b: { flush: () => new Promise(() => {}) } }, { timeout: 50 }).flush().catch((error) => console.log(error.name));
  `);
  expect(output).toBe('TimeoutError');
});

test('a long timeout does not keep the process alive once the targets are done', () => {
  const output = run(`
    import { multicast } from 'forall-decorators';
    console.log(...(await multicast([{ flush: async () => 'done' }], { timeout: 1e9 }).flush()));
  `);
  expect(output).toBe('done');
});

test('members work, quietly, where code generation is forbidden', () => {
  const code = `
    import { defineForAll } from 'forall-decorators';
    class Scene { parts = [{ draw: (x) => x }] }
    defineForAll(Scene, 'draw', 'parts', { result: 'all' });
    console.log(new Scene().draw(1), new Scene().draw(2));
  `;
  expect(run(code, '--disallow-code-generation-from-strings')).toBe('[ 1 ] [ 2 ]');
});

// Not under Jest, whose source maps rename the frames.
test.each([true, false])('stack traces show Class.member with codegen: %p', (codegen) => {
  const output = run(`
    import { configure, defineForAll } from 'forall-decorators';
    configure({ codegen: ${codegen} });
    class Scene { parts = [{ draw() { console.log(new Error().stack); } }] }
    defineForAll(Scene, 'draw', 'parts');
    for (let i = 0; i < 3; i++) new Scene().draw();
  `);
  expect(output.match(/at Scene\.draw /g)).toHaveLength(3);
});

test("a stack trace starts with our error's name", () => {
  const output = run(`
    import { multicast } from 'forall-decorators';
    try { multicast(3); } catch (error) { console.log(error.stack); }
  `);
  expect(output).toMatch(/^UsageError: multicast: /);
});

test('@abraham/reflection, if loaded first, clashes with reflect-metadata, which can take its place', () => {
  const withPolyfill = (name) =>
    run(`
      await import('${name}');
      const { defineForAll } = await import('forall-decorators');
      class Scene { parts = [{ draw: () => 1 }] }
      try {
        defineForAll(Scene, 'draw', 'parts', { result: 'all' });
        console.log(new Scene().draw());
      } catch (error) { console.log(error.message); }
    `);
  expect(withPolyfill('@abraham/reflection')).toBe('getOwnMetadataKeys is not a function');
  expect(withPolyfill('reflect-metadata')).toBe('[ 1 ]');
});

test('under SES it works if reflect-metadata loads before the intrinsics are hardened', () => {
  const output = node(
    '-e',
    `require('ses');
    repairIntrinsics({ reporting: 'none' });
    require('reflect-metadata');
    hardenIntrinsics();
    class Scene { parts = [{ id: () => 1 }] }
    require('forall-decorators').defineForAll(Scene, 'id', 'parts', { result: 'primary' });
    console.log(new Scene().id() + new Scene().id());`,
  );
  expect(output).toBe('2\n');
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { defineForAll } from 'forall-decorators';
import { root } from './run';

const withoutLayout = (code) => transformSync(code, { minifyWhitespace: true }).code;

test('docs/internals.md shows what is generated', () => {
  const RealFunction = Function;
  const spy = jest.spyOn(globalThis, 'Function').mockImplementation((...parts) => RealFunction(...parts));
  class Scene {
    backends = [{ measure: () => 1 }, { measure: () => 2 }];
  }
  defineForAll(Scene, 'measure', 'backends', { result: 'all' });
  new Scene().measure('text');
  const text = spy.mock.calls[0].at(-1);
  spy.mockRestore();

  const [, shown] = readFileSync(join(root, 'docs/internals.md'), 'utf8').match(/```js\n([^]*?)```/);
  expect(withoutLayout(shown)).toBe(withoutLayout(text.slice(text.indexOf('function'))));
});

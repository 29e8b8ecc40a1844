import { transformSync } from 'esbuild';
import { defineForAll } from 'forall-decorators';
import { watchGeneration } from '../support/generation';
import { read } from '../support/markdown';

const withoutLayout = (code) => transformSync(code, { minifyWhitespace: true }).code;

test('emitted.txt shows what is generated', () => {
  const spy = watchGeneration();
  class Scene {
    backends = [{ measure: () => 1 }, { measure: () => 2 }];
  }
  defineForAll(Scene, 'measure', 'backends', { result: 'all' });
  new Scene().measure('text');
  const text = spy.mock.calls[0].at(-1);
  spy.mockRestore();

  const shown = read('spec/source/emitted.txt');
  expect(withoutLayout(shown)).toBe(withoutLayout(text.slice(text.indexOf('function'))));
});

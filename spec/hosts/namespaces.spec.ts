import { buildSync } from 'esbuild';
import { composite, multicast } from 'forall-decorators';

// spec/toolchains/bundlers.spec.js does the same with webpack and Vite.
function bundledNamespace() {
  const contents = `export const name = 'plugin'; export function setup() { return name; }`;
  const { outputFiles } = buildSync({
    stdin: { contents },
    bundle: true,
    globalName: 'plugin',
    write: false,
  });
  return new Function(`${outputFiles[0].text}; return plugin;`)();
}

function anyOf(...parts) {
  @composite('parts', { methods: '*' })
  class Any {
    parts = parts;
  }
  return new Any();
}

test("a bundled module's functions are called, although they are getters", () => {
  const plugin = bundledNamespace();
  expect(Object.getOwnPropertyDescriptor(plugin, 'setup').get).toBeDefined();
  expect([anyOf(plugin).setup(), anyOf(plugin).name]).toEqual([['plugin'], undefined]);
  expect([...multicast([plugin]).setup()]).toEqual(['plugin']);
});

test("'*' reads no getter of a class", () => {
  const read = jest.fn();
  class Lazy {
    get setup() {
      return read();
    }
    static get setup() {
      return read();
    }
  }
  expect(anyOf(new Lazy(), Lazy).setup).toBeUndefined();
  expect(read).not.toHaveBeenCalled();
});

test("an own getter that throws is no method to '*'", () => {
  const closed = {
    get handle() {
      throw new Error('closed');
    },
  };
  expect(anyOf(closed).handle).toBeUndefined();
});

import { ESLint } from 'eslint';
import plugin from '../../lib/eslint';
import { version } from '../../package.json';

test("the config that `eslint --cache` hashes has the package's version in it", async () => {
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: plugin.configs.recommended });
  const { plugins } = (await eslint.calculateConfigForFile('a.js')).toJSON();
  expect(plugins).toContain(`forall-decorators:forall-decorators@${version}`);
  expect(plugin.meta.namespace).toBe('forall-decorators');
});

test('the recommended config turns on every rule, each of which describes a problem', () => {
  const names = Object.keys(plugin.rules).map((name) => [`forall-decorators/${name}`, 'error']);
  expect(plugin.configs.recommended).toMatchObject({
    name: 'forall-decorators/recommended',
    rules: Object.fromEntries(names),
  });
  for (const { meta } of Object.values(plugin.rules)) {
    expect(meta).toMatchObject({
      type: 'problem',
      docs: { description: expect.stringMatching(/^Disallow /) },
    });
  }
});

test('it can be required with or without .default', () => {
  expect(plugin.default).toBe(plugin);
});

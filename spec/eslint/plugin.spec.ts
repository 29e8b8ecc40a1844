import { ESLint } from 'eslint';
import plugin from '../../lib/eslint';
import { version } from '../../package.json';

test("the config that `eslint --cache` hashes has the package's version in it", async () => {
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: plugin.configs.recommended });
  const { plugins } = (await eslint.calculateConfigForFile('a.js')).toJSON();
  expect(plugins).toContain(`forall-decorators:forall-decorators@${version}`);
  expect(plugin.meta.namespace).toBe('forall-decorators');
});

import type { ESLint, Linter, Rule } from 'eslint';
import { noCodeInStub } from './no-code-in-stub.js';
import { noSignalName } from './no-signal-name.js';

declare function require(path: string): { name: string; version: string };
const { name, version } = require('../../package.json');

type RuleName = 'no-code-in-stub' | 'no-signal-name';

interface Plugin extends ESLint.Plugin {
  rules: Record<RuleName, Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

// ESLint's types do not know TypeScript's syntax, and the published types must not need typescript-eslint's.
const rules: unknown = {
  'no-code-in-stub': noCodeInStub,
  'no-signal-name': noSignalName,
};

/** Rules for the mistakes that neither the compiler nor the run time can see. They need typescript-eslint's parser. */
const plugin: Plugin = {
  // `eslint --cache` starts afresh when the version changes.
  meta: { name, version, namespace: name },
  rules: rules as Plugin['rules'],
  configs: {
    recommended: {
      name: 'forall-decorators/recommended',
      rules: {
        'forall-decorators/no-code-in-stub': 'error',
        'forall-decorators/no-signal-name': 'error',
      },
    },
  },
};
plugin.configs.recommended.plugins = { 'forall-decorators': plugin };

// This is the default export for `import`. With `require`, it can be taken with or without `.default`.
Object.defineProperty(plugin, 'default', { value: plugin });
export = plugin;

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import forall from 'forall-decorators/eslint';
import globals from 'globals';
import ts from 'typescript-eslint';

// The parts of lib/, from the top down. Each may import only from itself and from those after it.
const layers = [
  'index.ts',
  'decorators/',
  'objects/',
  'mirrors/',
  'types/',
  'discovery.ts',
  'fast-path/',
  'dispatch/',
  'options/',
  'signals/',
  'errors.ts',
  'describe.ts',
  'values.ts',
  'globals.ts',
];

/** Keeps one part of lib/ from importing the others, for their types too. */
function forbidImports(part, others, message) {
  const isFolder = part.endsWith('/');
  const group = others.map((other) => (isFolder ? '../' : './') + other.replace(/\.ts$/, '.js'));
  return {
    files: [isFolder ? `lib/${part}**` : `lib/${part}`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'build', 'coverage']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: {
      // A stub names its parameters and has no use for them.
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none', ignoreRestSiblings: true }],
      // `interface Scene extends FannedAll<Backend> {}` is how added members get their types.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
    },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/ban-ts-comment': ['error', { 'ts-ignore': 'allow-with-description' }],
      // What a target throws is passed on unchanged, Error or not.
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      // Moving methods about is the library's job.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    files: ['lib/eslint/*.ts'],
    // Node types are compared as strings, because their enum would have to be loaded at run time.
    rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' },
  },
  layers.map((layer, index) =>
    forbidImports(
      layer,
      ['eslint/', ...layers.slice(0, index)],
      'Imports run downwards. See docs/internals.md.',
    ),
  ),
  forbidImports('eslint/', layers, 'The plugin is loaded without the library.'),
  { files: ['demo/**', 'bench/**'], extends: [forall.configs.recommended] },
  {
    files: ['demo/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'AccessorProperty',
          'MethodDefinition[decorators.length>0][value.async=true]',
          'MethodDefinition[decorators.length>0][value.body.body.length=0]',
        ].map((selector) => ({
          selector,
          message: 'People copy the demos. Write a member as the README does.',
        })),
      ],
    },
  },
  {
    files: ['spec/**', '**/*.js'],
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      // Specs define classes and read getters for the errors that this throws.
      '@typescript-eslint/no-unused-expressions': 'off',
    },
  },
);

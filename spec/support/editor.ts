/** What an editor would show, asked of TypeScript's language service against the built package. */
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './run';

const file = join(root, 'spec/in-the-editor.ts');

export function editor(compilerOptions) {
  let text = '';
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
      lib: ['lib.es2022.d.ts'],
      types: [],
      ...compilerOptions,
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file ? version : 0),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
  });

  /** Opens the code, and gives the place of the cursor, which is written as `§`. */
  function open(code) {
    text = code.replace('§', '');
    version++;
    return code.indexOf('§');
  }

  return {
    completions(code) {
      const entries = service.getCompletionsAtPosition(file, open(code), {})?.entries ?? [];
      return entries.map(({ name }) => name).sort();
    },
    errors(code) {
      open(code);
      const errors = service.getSemanticDiagnostics(file);
      return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
    },
    hover: (code) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, open(code)).documentation),
  };
}

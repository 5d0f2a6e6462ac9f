import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import type { Project } from '../../workspace/project';
import { readText } from '../../workspace/read-text';

/** Loads the files that the app is built from. It checks none of them, so type errors do no harm. */
export function programOf({ tsconfig, main, replacements }: Project): ts.Program {
  const { config, error } = ts.readConfigFile(tsconfig, readText);
  if (error) throw new Error(`${tsconfig} cannot be read: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`);
  const parsed = ts.parseJsonConfigFileContent(config, { ...ts.sys, readFile: readText }, dirname(tsconfig));
  const standIns = new Set(replacements.values());
  const rootNames = [...parsed.fileNames, ...(main ? [main] : [])].filter((path) => !standIns.has(resolve(path)));
  if (!rootNames.length) throw new Error(`${tsconfig} lists no files. Give the app's own, such as tsconfig.app.json.`);

  // Without strictNullChecks, `string | null` would be read as `string`.
  const options = { ...parsed.options, noEmit: true, strictNullChecks: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => readText(replacements.get(resolve(path)) ?? path);
  const { getSourceFile } = host;
  host.getSourceFile = (path, how) => {
    // The app's own comments become descriptions. Those of packages would only cost time.
    const jsDocParsingMode = path.includes('/node_modules/')
      ? ts.JSDocParsingMode.ParseNone
      : ts.JSDocParsingMode.ParseAll;
    return getSourceFile(path, { ...(typeof how === 'object' ? how : { languageVersion: how }), jsDocParsingMode });
  };
  return ts.createProgram({ rootNames, options, host });
}

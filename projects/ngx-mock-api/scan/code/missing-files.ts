import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { groupBy } from './look-ups';
import { placeOf } from './places';
import { type Sources, specifierOf } from './sources';

export interface MissingFile {
  readonly name: string;
  /** Where it is first imported. */
  readonly place: string;
}

/** The app's own files that it imports and that are not there, as those which a script generates before each start. */
export function findMissingFiles(sources: Sources, root: string): MissingFile[] {
  const missing = sources.imports.filter(
    (each) =>
      specifierOf(each).startsWith('.') &&
      !sources.checker.getSymbolAtLocation(each.moduleSpecifier) &&
      !isOnDisk(each),
  );
  const byName = groupBy(missing, (each) => specifierOf(each).replace(/^[./]+/, ''));
  return [...byName].map(([name, [first]]) => ({ name, place: placeOf(first, root) }));
}

/** The compiler does not know a style sheet, a plain script or a file that exports nothing. */
function isOnDisk(statement: ts.ImportDeclaration): boolean {
  const path = resolve(dirname(statement.getSourceFile().fileName), specifierOf(statement).replace(/\?.*/, ''));
  return ['', '.js', '.mjs', '.ts'].some((extension) => existsSync(path + extension));
}

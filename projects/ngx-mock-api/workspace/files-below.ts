import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface FileSearch {
  readonly name: RegExp;
  /** How many folders deep it looks. */
  readonly depth: number;
  readonly mostBytes?: number;
}

const NOT_OF_THE_USER = /^(\.|(node_modules|dist|tmp)$)/;

/** In the same order on every machine. Packages, builds and hidden folders are passed over. */
export function filesBelow(folder: string, search: FileSearch): string[] {
  const { name, depth, mostBytes = Infinity } = search;
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isFile()) return name.test(entry.name) && statSync(path).size <= mostBytes ? path : [];
      const isSearched = entry.isDirectory() && depth > 0 && !NOT_OF_THE_USER.test(entry.name);
      return isSearched ? filesBelow(path, { ...search, depth: depth - 1 }) : [];
    });
}

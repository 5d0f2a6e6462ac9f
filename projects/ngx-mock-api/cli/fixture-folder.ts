import { lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that fixtures are written to. It writes nothing outside itself. */
export class FixtureFolder {
  readonly #path: string;
  readonly #options: { readonly force: boolean; readonly dryRun: boolean };

  constructor(path: string, options: { readonly force: boolean; readonly dryRun: boolean }) {
    this.#path = path;
    this.#options = options;
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new Error(`${path} is a file. Name a folder in its place.`);
    }
  }

  /** For a name that has no obstacle. */
  write(name: string, text: string): void {
    if (this.#options.dryRun) return;
    const file = join(this.#path, name);
    mkdirSync(dirname(file), { recursive: true });
    // Removed rather than overwritten, since a hard link would carry the write to another place.
    rmSync(file, { force: true });
    writeFileSync(file, text, { flag: 'wx' });
  }

  /** The reason why a file cannot be written, if there is one. */
  obstacleTo(name: string): string | undefined {
    const parts = name.split('/');
    for (let count = 1; count <= parts.length; count++) {
      const partial = parts.slice(0, count).join('/');
      const stats = lstatSync(join(this.#path, partial), { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (stats.isSymbolicLink()) return `${partial} is a link, which could lead out of the folder`;
      if (stats.isDirectory() === (count === parts.length)) return `${partial} is in the way`;
    }
    return this.#options.force ? undefined : `${name} exists; --force overwrites it`;
  }
}

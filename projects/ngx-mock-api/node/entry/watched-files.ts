import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Files and folders as they were when they were read. One that does not exist yet counts too. */
export class WatchedFiles {
  readonly #stamps = new Map<string, string>();

  get count(): number {
    return this.#stamps.size;
  }

  get haveChanged(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  add(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }

  /** With the folders in it, where a new file may appear as well. */
  addTree(folder: string): void {
    this.add(folder);
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
    const folders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    for (const { name } of folders) if (!/^(\.|node_modules$)/.test(name)) this.addTree(join(folder, name));
  }
}

function stampOf(path: string): string {
  try {
    const { ino, mtimeMs, size } = statSync(path);
    return `${ino} ${mtimeMs} ${size}`;
  } catch {
    return '';
  }
}

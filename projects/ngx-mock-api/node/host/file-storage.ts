import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const DATABASE = 'db:';

/** Keeps each persisted database in a file of its own, in the format that it has in `localStorage`. */
export class FileStorage {
  readonly #folder: string;
  /** With what tells whether another process has replaced the file since. */
  readonly #known = new Map<string, { readonly stamp: string; readonly text: string }>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  keys(): string[] {
    const names = statSync(this.#folder, { throwIfNoEntry: false }) ? readdirSync(this.#folder) : [];
    const own = names
      .filter((name) => /^([\w-]|%[\dA-F]{4})+\.json$/.test(name))
      .map((name) => name.slice(0, -'.json'.length));
    return own.map(
      (name) => DATABASE + name.replace(/%(.{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
    );
  }

  read(key: string): string | null {
    const stamp = key.startsWith(DATABASE) ? this.#stampOf(key) : undefined;
    if (stamp === undefined) return null;
    const known = this.#known.get(key);
    const text = known?.stamp === stamp ? known.text : readFileSync(this.placeOf(key), 'utf8');
    this.#known.set(key, { stamp, text });
    return text;
  }

  /** Cookies are each client's own, and so are not kept. */
  write(key: string, text: string | null): void {
    if (!key.startsWith(DATABASE)) return;
    const path = this.placeOf(key);
    if (text === null) return rmSync(path, { force: true });
    if (mkdirSync(this.#folder, { recursive: true })) writeFileSync(join(this.#folder, '.gitignore'), '*\n');
    // A crash leaves the old file or the new one, and never half of one.
    const draft = `${path}.${process.pid}.draft`;
    writeFileSync(draft, text);
    renameSync(draft, path);
    this.#known.set(key, { stamp: this.#stampOf(key) ?? '', text });
  }

  /** A name is any text, so all but plain characters are escaped. Capitals are too, for disks that ignore case. */
  placeOf(key: string): string {
    const escape = (unit: string): string => `%${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return join(this.#folder, `${key.slice(DATABASE.length).replace(/[^a-z\d_-]/g, escape)}.json`);
  }

  #stampOf(key: string): string | undefined {
    const stats = statSync(this.placeOf(key), { throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.mtimeMs} ${stats.size}`;
  }
}

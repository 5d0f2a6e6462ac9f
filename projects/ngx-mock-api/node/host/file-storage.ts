import type { ɵShelf as Shelf, ɵStoring as Storing } from 'ngx-mock-api';
import { decodeFile } from 'ngx-mock-api/internal';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FolderLock } from './folder-lock';
import { FolderShelf } from './folder-shelf';

const DATABASE = 'db:';
/** File times are coarse, so two versions that are written within so many milliseconds may look alike. */
const SETTLED_AFTER_MS = 100;

/** Keeps each persisted database in a file of its own, in the format that it has in `localStorage`. */
export class FileStorage implements Storing {
  readonly #folder: string;
  readonly #lock: FolderLock;
  /** With what tells whether another process has replaced the file since. */
  readonly #known = new Map<string, { readonly stamp: string; readonly text: string }>();

  constructor(folder: string) {
    this.#folder = folder;
    this.#lock = new FolderLock(join(folder, '.lock'));
  }

  exclusively<T>(work: () => T): T {
    try {
      this.#makeFolder();
    } catch {
      // A write will fail in the same way, and say so.
    }
    return this.#lock.hold(work);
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
    const path = this.placeOf(key);
    const stats = key.startsWith(DATABASE) && statSync(path, { throwIfNoEntry: false });
    if (!stats) return null;
    const stamp = `${stats.ino} ${stats.mtimeMs} ${stats.size}`;
    const known = this.#known.get(key);
    if (known?.stamp === stamp) return known.text;
    const isSettled = Date.now() - stats.mtimeMs > SETTLED_AFTER_MS;
    const text = textOf(readFileSync(path));
    if (isSettled) this.#known.set(key, { stamp, text });
    return text;
  }

  /** Cookies are each client's own, and so are not kept. */
  write(key: string, text: string | null): void {
    if (!key.startsWith(DATABASE)) return;
    const path = this.placeOf(key);
    if (text === null) return rmSync(path, { force: true });
    this.#makeFolder();
    // A crash leaves the old file or the new one, and never half of one.
    const draft = `${path}.${process.pid}.draft`;
    try {
      writeFileSync(draft, text);
      renameSync(draft, path);
    } catch (error) {
      if (existsSync(draft)) rmSync(draft);
      throw error;
    }
  }

  shelfFor(name: string): Shelf {
    return new FolderShelf(this.placeOf(DATABASE + name).replace(/\.json$/, '.files'));
  }

  rename(key: string, newKey: string): void {
    renameSync(this.placeOf(key), this.placeOf(newKey));
  }

  /** A name is any text, so all but plain characters are escaped. Capitals are too, for disks that ignore case. */
  placeOf(key: string): string {
    const escape = (unit: string): string => `%${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return join(this.#folder, `${key.slice(DATABASE.length).replace(/[^a-z\d_-]/g, escape)}.json`);
  }

  /** Without its parents, so that a workspace that was deleted does not come back. */
  #makeFolder(): void {
    if (existsSync(this.#folder)) return;
    try {
      mkdirSync(this.#folder);
    } catch (error) {
      if (!existsSync(this.#folder)) throw error;
    }
    writeFileSync(join(this.#folder, '.gitignore'), '*\n');
  }
}

/** A file in an unknown encoding counts as corrupt, so that no character of it is replaced in silence. */
function textOf(bytes: Uint8Array): string {
  try {
    return decodeFile(bytes);
  } catch {
    return `Neither UTF-8 nor UTF-16: ${Buffer.from(bytes).toString('latin1')}`;
  }
}

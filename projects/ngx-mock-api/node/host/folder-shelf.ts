import type { ɵShelf as Shelf } from 'ngx-mock-api';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const VERSION = 1;

/** Keeps each upload in a file that is named by its id: a line of JSON with its name and type, and then its bytes. */
export class FolderShelf implements Shelf {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async sizes(): Promise<Map<string, number>> {
    const names = existsSync(this.#folder) ? await readdir(this.#folder) : [];
    const ids = names.filter((name) => /^[\da-f]+$/.test(name));
    return new Map(await Promise.all(ids.map(async (id) => [id, (await stat(join(this.#folder, id))).size] as const)));
  }

  async read(id: string): Promise<File | undefined> {
    const path = join(this.#folder, id);
    if (!existsSync(path)) return undefined;
    const bytes = await readFile(path);
    const end = bytes.indexOf('\n');
    const { name, type } = JSON.parse(bytes.subarray(0, end).toString()) as Pick<File, 'name' | 'type'>;
    return new File([bytes.subarray(end + 1)], name, { type });
  }

  async write(id: string, file: File): Promise<void> {
    await mkdir(this.#folder, { recursive: true });
    const head = `${JSON.stringify({ version: VERSION, name: file.name, type: file.type })}\n`;
    // A crash leaves the whole file or none.
    const draft = join(this.#folder, `${id}.draft`);
    await writeFile(draft, [head, new Uint8Array(await file.arrayBuffer())]);
    await rename(draft, join(this.#folder, id));
  }

  remove(id: string): Promise<void> {
    return rm(join(this.#folder, id), { force: true });
  }
}

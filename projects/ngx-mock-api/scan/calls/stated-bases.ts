import { httpUrl } from 'ngx-mock-api/internal';
import { bareLettersOf } from 'ngx-mock-api/internal/conventions';
import { basename } from 'node:path';
import ts from 'typescript';
import type { Project } from '../../workspace/project';
import { assetFilesOf, textsInFile } from '../code/asset-files';
import { fileNameOf } from '../code/places';
import type { Sources } from '../code/sources';
import type { Holes, Unknown } from '../values/value';
import { endsInOrigin, type Gap, gapsIn } from './urls';

/** A URL that the app's settings have under the name which the code reads as it runs. */
export interface AssumedBase {
  readonly name: string;
  readonly url: string;
  readonly file: string;
}

const SETTINGS_FILE = /config|settings|^env/i;
const NAMES_A_BASE = /(url|uri|host|endpoint|api|base|root|path)$/;

/** Fills in the start of a URL that only the running app knows: with `--base`, or else from the app's own settings. */
export class StatedBases {
  readonly assumed = new Set<AssumedBase>();
  readonly #project: Project;
  readonly #sources: Sources;
  readonly #given?: string;
  readonly #fallback?: string;
  #inFiles?: AssumedBase[];
  readonly #byName = new Map<string, AssumedBase | undefined>();

  /** `fallback` holds where the settings have nothing either. */
  constructor(project: Project, sources: Sources, given: string | undefined, fallback?: string) {
    this.#fallback = fallback;
    this.#project = project;
    this.#sources = sources;
    this.#given = given;
  }

  /** What a file of settings has goes before what the code starts with, as before a generated client's default. */
  fillFromFiles(url: string, holes: Holes): string {
    const [gap] = gapsIn(url, holes);
    const isInAFile = ({ name }: Unknown): boolean => /\.json$/i.test(this.#settingNamed(name)?.file ?? '');
    return gap && !gap.before && gap.hole.unknowns.some(isInAFile) ? this.fill(url, holes) : url;
  }

  fill(url: string, holes: Holes): string {
    const gap = gapsIn(url, holes).find(({ before }) => endsInOrigin(before));
    const base = gap?.after.replace(/^[?#].*/s, '') ? (this.#given ?? this.#assumedFor(gap)) : undefined;
    if (!gap || base === undefined) return url;
    const start = base.replace(/\/$/, '');
    const rest = gap.before ? gap.after.replace(/^[^/]*/, '') : gap.after.replace(/^\/?/, '/');
    // With --base https://shop.test/api, both `${host}/api/items` and `${apiUrl}/items` are meant to be below it.
    const origin = /^(\w+:\/\/[^/]*)?/.exec(start)?.[0] ?? '';
    return (rest.startsWith(`${start.slice(origin.length)}/`) ? origin : start) + rest;
  }

  #assumedFor({ hole, before }: Gap): string | undefined {
    const found = before ? undefined : hole.unknowns.map(({ name }) => this.#settingNamed(name)).find(Boolean);
    if (found) this.assumed.add(found);
    return found?.url ?? (before ? undefined : this.#fallback);
  }

  #settingNamed(name: string): AssumedBase | undefined {
    if (!this.#byName.has(name)) {
      const letters = bareLettersOf(name);
      const settings =
        NAMES_A_BASE.test(letters) && letters !== 'url' ? [...this.#fromFiles, ...this.#inCode(name)] : [];
      const isIt = (each: AssumedBase): boolean =>
        bareLettersOf(each.name) === letters &&
        /^(https?:\/)?\//.test(each.url) &&
        !!httpUrl(each.url, 'http://a.invalid');
      this.#byName.set(name, settings.find(isIt));
    }
    return this.#byName.get(name);
  }

  get #fromFiles(): AssumedBase[] {
    return (this.#inFiles ??= assetFilesOf(this.#project)
      .filter((path) => SETTINGS_FILE.test(basename(path)))
      .flatMap((path) =>
        textsInFile(path)
          .flat()
          .map(([name, url]) => ({ name, url, file: this.#nameOf(path) })),
      ));
  }

  #inCode(name: string): AssumedBase[] {
    return this.#sources
      .settingsNamed(name)
      .filter(ts.isStringLiteralLike)
      .map((value) => ({ name, url: value.text, file: this.#nameOf(value.getSourceFile().fileName) }))
      .filter(({ file }) => basename(file) === 'environment.ts');
  }

  #nameOf(path: string): string {
    return fileNameOf(path, this.#project.root);
  }
}

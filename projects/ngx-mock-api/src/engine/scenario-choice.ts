import { signal, untracked } from '@angular/core';
import { mockError, show, warn } from '../messages';
import type { Page } from './page';

const URL_PARAMETER = 'mock-scenario';
const STORAGE_KEY = 'scenario';

/** Which scenario is active, and where that choice is kept. */
export class ScenarioChoice {
  readonly #page: Page;
  readonly #chosen = signal<string | null>(null);
  readonly name = this.#chosen.asReadonly();

  constructor(
    readonly names: readonly string[],
    page: Page,
  ) {
    this.#page = page;
  }

  /** Takes the choice from the page's URL, or else from before the reload. */
  restore(): void {
    const fromUrl = this.#page.url.searchParams.get(URL_PARAMETER);
    let name = (fromUrl ?? this.#page.read('sessionStorage', STORAGE_KEY)) || null;
    if (name !== null && !this.names.includes(name)) {
      warn(this.#unknown(name));
      name = null;
    }
    this.#keep(name);
  }

  set(name: string | null): void {
    if (name !== null && !this.names.includes(name)) throw mockError(this.#unknown(name));
    this.#keep(name);
    // Left in the URL, an earlier choice would come back on reload.
    const history = this.#page.storageWindow?.history;
    const { url } = this.#page;
    if (history && url.searchParams.has(URL_PARAMETER)) {
      url.searchParams.delete(URL_PARAMETER);
      history.replaceState(history.state, '', url);
    }
  }

  #keep(name: string | null): void {
    untracked(() => this.#chosen.set(name));
    this.#page.write('sessionStorage', STORAGE_KEY, name);
  }

  #unknown(name: string): string {
    return `There is no scenario ${show(name)}. Known scenarios: ${this.names.join(', ') || 'none'}.`;
  }
}

import { DestroyRef, inject } from '@angular/core';
import { ɵBrowser as Browser } from 'ngx-mock-api';
import { isObject, parseOrKeep } from 'ngx-mock-api/internal';
import { filter, fromEvent, Subject } from 'rxjs';
import type { Profile } from './user';

/** From a sign-in to its sign-out. A cookie or a token holds all of it, so it outlasts a restart of the mock server. */
export interface Session {
  readonly id: string;
  readonly username: string;
  /** The state's round at its start. */
  readonly round: number;
  /** In seconds since 1970. Clients check that it stays the same in a refreshed token. */
  readonly since?: number;
}

/**
 * Which requests a browser's session holds for: only those with its cookie; also those that renew a token, since the
 * panel gave it; or all, since a test gave it.
 */
export type Reach = 'cookie' | 'renewals' | 'all';

/** What an authorization code stands for. */
export interface CodeGrant {
  readonly code: string;
  readonly session: Session;
  readonly expiresAt: number;
  /** Those of the request for it. */
  readonly parameters: Readonly<Record<string, string | undefined>>;
}

export interface State {
  /** It counts up to expire at once all that was issued before. */
  readonly round: number;
  /** The sessions of earlier rounds have ended. */
  readonly firstLiveRound: number;
  /** This browser's session. `null` after a sign-out, and absent until anyone has signed in or out. */
  readonly current?: (Session & { readonly reach: Reach }) | null;
  readonly hasIssuedTokens: boolean;
  /** The ids of sessions and tokens. */
  readonly ended: readonly string[];
  readonly codes: readonly CodeGrant[];
  /** Those who have registered, or signed in under a new name. */
  readonly added: readonly Profile[];
}

const STORAGE_KEY = 'auth';
const FORMAT_VERSION = 1;
const FRESH: State = { round: 0, firstLiveRound: 0, hasIssuedTokens: false, ended: [], codes: [], added: [] };

/** What a real provider would have on its server. A page keeps it in storage, since each redirect loads the page anew. */
export class KeptState {
  readonly #browser = inject(Browser);
  #state = FRESH;
  #lastStored: string | null = null;
  readonly changes = new Subject<void>();

  constructor() {
    const { server, page } = this.#browser;
    let isNew = true;
    // A reset from before this page's first use of it has not cleared the storage.
    server.resets.subscribe(() => (isNew && this.#isNewerThanReset() ? undefined : this.#save(FRESH)));
    isNew = false;
    const window = page.storageWindow;
    if (!window) return;
    // Many apps clear all storage as they sign out, which would sign the first user in again.
    const isCleared = (): boolean => !!this.#lastStored && page.read('localStorage', STORAGE_KEY) === null;
    const keeping = this.#browser.outside(() =>
      fromEvent(window, 'pagehide')
        .pipe(filter(isCleared))
        .subscribe(() => this.#save(this.#state)),
    );
    inject(DestroyRef).onDestroy(() => keeping.unsubscribe());
  }

  /** It reads storage each time, since another tab or a frame may have signed in or out. */
  get value(): State {
    const text = this.#browser.page.read('localStorage', STORAGE_KEY);
    if (text && text !== this.#lastStored) [this.#state, this.#lastStored] = [stateIn(text), text];
    return this.#state;
  }

  change(changes: Partial<State>): void {
    this.#save({ ...this.value, ...changes });
  }

  #isNewerThanReset(): boolean {
    const stored = this.#browser.page.read('localStorage', STORAGE_KEY) ?? undefined;
    return stored === undefined || stored !== this.#browser.storedAtReset(STORAGE_KEY);
  }

  #save(state: State): void {
    const { page } = this.#browser;
    const text = JSON.stringify({ version: FORMAT_VERSION, ...state });
    this.#state = state;
    if (page.storageWindow && page.write('localStorage', STORAGE_KEY, text)) this.#lastStored = text;
    this.changes.next();
  }
}

function stateIn(text: string): State {
  const stored = parseOrKeep(text);
  if (!isObject(stored) || stored['version'] !== FORMAT_VERSION) return FRESH;
  const state = { ...FRESH, ...stored };
  const isWhole = [state.ended, state.codes, state.added].every(Array.isArray) && Number.isInteger(state.round);
  return isWhole ? state : FRESH;
}

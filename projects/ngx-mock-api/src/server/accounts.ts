import type { Observable } from 'rxjs';

/** A user, as a list of them shows one. */
export interface Account {
  readonly username: string;
  readonly name: string;
  readonly email: string;
  readonly roles: readonly string[];
}

/** What an app keeps of its session, with a `TOKEN_PLACE` for each token. */
export interface StorageEntry {
  readonly storage: 'localStorage' | 'sessionStorage';
  readonly key: string;
  readonly value: string;
}

/** The part of a snapshot that says who is signed in. */
export interface SavedSignIn {
  readonly user: string | null;
  /** Those who have registered, or signed in under a new name. */
  readonly addedUsers: readonly Account[];
  readonly appStorage: readonly StorageEntry[];
}

/** What the panel, snapshots and `check-app` need of `defineAuth`, which they do not import. */
export interface Accounts {
  readonly all: readonly Account[];
  /** Whoever this browser has a session for. */
  readonly signedIn: Account | undefined;
  readonly usesTokens: boolean;
  readonly hasProvider: boolean;
  readonly changes: Observable<void>;
  /** Makes the app another user's, or nobody's, from its next load on. */
  switchTo(username: string | null): Promise<void>;
  expire(): void;
  saveSignIn(): SavedSignIn;
  /** Throws where its user is unknown here. */
  checkSignIn(saved: SavedSignIn): void;
  restoreSignIn(saved: SavedSignIn): void;
  passwordOf(username: string): string | undefined;
}

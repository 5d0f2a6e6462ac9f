import type { Observable } from 'rxjs';

/** A user, as a list of them shows one. */
export interface Account {
  readonly username: string;
  readonly name: string;
  readonly email: string;
  readonly roles: readonly string[];
}

/** What the panel and `check-app` need of `defineAuth`, which they do not import. */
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
  passwordOf(username: string): string | undefined;
}

// Plain data, which goes from the page to the command.

export type ProblemKind =
  'error' | 'refused' | 'unmocked' | 'image' | 'text' | 'empty' | 'unsettled' | 'sign-in' | 'turned-away';

export interface Problem {
  readonly kind: ProblemKind;
  readonly message: string;
  /** The line of code that corrects a made-up value. The message ends with it too. */
  readonly mend?: string;
}

/** A route of the app's router. */
export interface AppRoute {
  /** From the root, as in `/orders/:id`. */
  readonly path: string;
  /** A frame has children, and none of them at its own path. */
  readonly kind: 'screen' | 'frame' | 'redirect' | 'wildcard' | 'matcher' | 'outlet';
  /** The same for routes that show the same component. */
  readonly component?: number;
  /** Whether its guards or its data, or those of a parent, speak of roles. */
  readonly needsRole: boolean;
}

export interface SeenCall {
  readonly method: string;
  readonly url: string;
  /** `null` while it has no answer, and 0 for a network failure. */
  readonly status: number | null;
  readonly outcome: string;
}

/** A record with only its plain values, and the ids of those that it embeds, under names such as `ownerId`. */
export type FlatRow = Readonly<Record<string, string | number>>;

export interface Rows {
  readonly name: string;
  readonly key?: string;
  readonly rows: readonly FlatRow[];
}

/** Those of `defineAuth`. */
export interface Users {
  readonly all: readonly {
    readonly username: string;
    readonly email: string;
    readonly password?: string;
    readonly roles: readonly string[];
  }[];
  readonly signedIn?: string;
  readonly hasProvider: boolean;
}

/** What a visit came to. */
export interface Observation {
  readonly url: string;
  /** The route that is showing, if one is. */
  readonly route?: string;
  /** The URL as the router has it, without the base or the hash sign. */
  readonly routerUrl?: string;
  readonly app: 'started' | 'not started' | 'without mocks';
  /** Whether a guard said no, or the router failed or never arrived. The screen from before may then still show. */
  readonly navigation?: 'rejected' | 'failed' | 'under way';
  readonly problems: readonly Problem[];
  /** The text of a toast or an alert that tells of a failure. */
  readonly alert?: string;
  /** Whether a mock failed a call because the scenario says so. */
  readonly hasPlannedFailure?: boolean;
  readonly calls: readonly SeenCall[];
  /** The sockets that tried to leave the page. */
  readonly sockets: readonly string[];
  /** The router URLs that the screen links to. */
  readonly links: readonly string[];
  /** The lists in its answers, each named after the end of its URL. */
  readonly lists: readonly Rows[];
  /** As a landing page has, whose form is in a dialog or at a provider. */
  readonly hasSignInButton?: boolean;
  readonly hasSignInForm?: boolean;
  /** Whether its component reads the state of a navigation, which only another screen can give it. */
  readonly readsState?: boolean;
  /** Whether a dialog or a guard may stand in the way of the next navigation. */
  readonly holdsOn?: boolean;
}

/** How long to wait for a screen. */
export interface Patience {
  /** For the app to start, the router to arrive and the calls to be answered. */
  readonly limitMs: number;
  /** Off for a screen that is only passed through. */
  readonly waitsForContent: boolean;
}

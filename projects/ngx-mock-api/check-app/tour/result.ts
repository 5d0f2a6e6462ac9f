import type { Problem, SeenCall } from '../page/observation';

export interface Screen {
  readonly route: string;
  readonly url: string;
  /** Who opened it, where the first user could not. */
  readonly user?: string;
  readonly problems: readonly Problem[];
  /** With the requests that were stopped. */
  readonly calls: readonly SeenCall[];
  /** As JPEG. */
  readonly picture?: Buffer;
}

export interface Skipped {
  readonly route: string;
  readonly reason: string;
  /** Whether the app showed another screen in its place. */
  readonly isSentOn?: boolean;
}

export interface Result {
  readonly screens: readonly Screen[];
  readonly skipped: readonly Skipped[];
}

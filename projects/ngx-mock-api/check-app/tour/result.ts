import type { Problem, SeenCall } from '../page/observation';

export interface Screen {
  readonly route: string;
  readonly url: string;
  readonly problems: readonly Problem[];
  /** With the requests that were stopped. */
  readonly calls: readonly SeenCall[];
  /** As JPEG. */
  readonly picture?: Buffer;
}

export interface Skipped {
  readonly route: string;
  readonly reason: string;
}

export interface Result {
  readonly screens: readonly Screen[];
  readonly skipped: readonly Skipped[];
}

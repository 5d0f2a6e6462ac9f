import { inject, InjectionToken } from '@angular/core';
import type { StorageEntry } from './accounts';
import type { MockApiConfig } from './config';
import type { Step } from './steps';

/** What the mocks run in: an app, unless something else such as a spec says otherwise. */
export interface Host {
  /** Under `route`, which is Playwright's, there is one browser, as for an app. A `server` has any number. */
  readonly kind: 'app' | 'spec' | 'route' | 'server';
  /** The pages that a server answers, beside those of this machine. */
  readonly allowedOrigins?: readonly string[];
  /** Replaces these parts of any config. */
  readonly config: MockApiConfig;
  /** Whether what the mocks keep outlasts their injector: in storage, in the page's cookies and in its URL. */
  readonly isLasting: boolean;
  /** They hold from the very first request. */
  readonly steps: readonly Step[];
  /** Stands in for `localStorage`. */
  readonly storage?: Storing;
  /** Where the app's own storage is out of reach: has it hold these from the app's next load on. */
  readonly giveAppStorage?: (entries: readonly StorageEntry[]) => void;
}

/** A place that keeps texts by key. Where it is full or blocked, it throws. */
export interface Storing {
  keys(): string[];
  read(key: string): string | null;
  /** `null` removes the key. */
  write(key: string, text: string | null): void;
  rename(key: string, newKey: string): void;
  /** Where a user finds it. */
  placeOf(key: string): string;
  /** Runs `work` while no other process uses the place. A browser has no such thing. */
  exclusively?<T>(work: () => T): T;
  /** For the uploads of the database that is kept under this name. */
  shelfFor?(name: string): Shelf;
}

/** A place that keeps files by id. */
export interface Shelf {
  sizes(): Promise<ReadonlyMap<string, number>>;
  read(id: string): Promise<File | undefined>;
  write(id: string, file: File): Promise<void>;
  remove(id: string): Promise<void>;
}

export const APP_HOST: Host = { kind: 'app', config: {}, isLasting: true, steps: [] };

export const HOST = /* @__PURE__ */ new InjectionToken<Host>('MockApiHost', { factory: () => APP_HOST });

export const CONFIGS = /* @__PURE__ */ new InjectionToken<readonly MockApiConfig[]>('MockApiConfig');

/** The configs of the current injector as one. */
export function injectConfig(): MockApiConfig {
  return Object.assign({}, ...(inject(CONFIGS, { optional: true }) ?? []), inject(HOST).config);
}

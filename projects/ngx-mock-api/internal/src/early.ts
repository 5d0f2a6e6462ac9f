import { PREFIX } from './messages';

export const PATCHABLE = ['fetch', 'XMLHttpRequest', 'WebSocket', 'EventSource'] as const;

export type Patchable = (typeof PATCHABLE)[number];

/** What `ngx-mock-api/early` shares with the features that patch. It is a global, since polyfills are bundled apart. */
export interface Early {
  /** What each idle patch calls: the browser's own, until a feature puts its patch here. */
  readonly targets: Partial<Pick<typeof globalThis, Patchable>>;
  /** What was sent before any feature had started. The first to start takes the list away. */
  missed?: { readonly method: string; readonly url: string }[];
}

export const EARLY = `${PREFIX} early`;

export function earlyPatches(): Early | undefined {
  return (globalThis as Record<symbol, Early | undefined>)[Symbol.for(EARLY)];
}

import type { Call } from './calls/read-calls';
import type { Connection } from './connections/find-connections';
import type { GraphQlApi } from './frameworks/graphql';

export type Feature = 'withNetwork' | 'withEarlyStart' | 'withSockets' | 'withImages';

/** What the mocks need beside a contract to meet all of an app's requests. */
export interface Needs {
  readonly features: readonly Feature[];
  /** Whether `ngx-mock-api/early` has to be among the polyfills. */
  readonly polyfill: boolean;
  /** The code of a set of mocks for each connection that stays open. */
  readonly sets: readonly string[];
}

interface Evidence {
  readonly calls: readonly Call[];
  readonly connections: readonly Connection[];
  readonly graphQl?: GraphQlApi;
  readonly buildsPictureUrls: boolean;
}

export function needsOf({ calls, connections, graphQl, buildsPictureUrls }: Evidence): Needs {
  const plain = calls.filter(({ transport }) => transport !== 'HttpClient');
  // All but a bare socket start over HTTP, or may.
  const startsOverHttp = connections.some(({ protocol }) => protocol !== 'WebSocket');
  const isEarly = plain.some(({ isInMain }) => isInMain);
  const wanted: Record<Feature, boolean> = {
    withNetwork: !isEarly && (plain.length > 0 || startsOverHttp || !!graphQl),
    withEarlyStart: isEarly,
    withSockets: connections.length > 0,
    withImages: buildsPictureUrls,
  };
  return {
    features: (Object.keys(wanted) as Feature[]).filter((feature) => wanted[feature]),
    polyfill:
      plain.some(({ transport }) => transport === 'network, kept at import') ||
      connections.some(({ isKeptAtImport }) => isKeptAtImport),
    sets: [...new Set(connections.map(({ mocks }) => mocks))],
  };
}

/** Each as a user would write it. */
export function linesOf({ features, polyfill, sets }: Needs, bases: readonly string[]): string[] {
  return [
    ...features.map((feature) => `${feature}() among the features of the config`),
    ...(polyfill ? ['"ngx-mock-api/early" among the polyfills of the "mock" configuration'] : []),
    ...sets.map((set) => `${set} among the mocks`),
    ...bases.map((base) => `${JSON.stringify(base || '/')} in the list of refuseBelow`),
  ];
}

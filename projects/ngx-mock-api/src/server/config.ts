import type { MockRequest } from '../definitions/mock-request';
import type { MockSets, MockSource } from '../definitions/mock-table';
import { checkPace, type MockDelay } from '../time/delay';
import { checkChoice, checkKeys } from 'ngx-mock-api/internal';

/** What becomes of a request that no mock answers: the real backend, the same with a warning, or a 501. */
export type UnhandledPolicy = 'passthrough' | 'warn' | 'error';

export interface MockApiConfig {
  /** Sets of mocks, tried in order, or a function that loads them. */
  readonly mocks?: MockSource;
  /** Named sets. The active one is tried before `mocks`. */
  readonly scenarios?: Readonly<Record<string, MockSets>>;
  /** Delays every mocked answer. 0 unless given, and even then no answer is synchronous. */
  readonly delay?: MockDelay;
  /** Bytes a second, up and down. */
  readonly bandwidth?: number;
  /** `'passthrough'` unless given. */
  readonly onUnhandled?:
    UnhandledPolicy | ((request: Omit<MockRequest, 'next' | 'passthrough' | 'params'>) => UnhandledPolicy);
  /** One collapsed console group for each request. On unless `false`. */
  readonly log?: boolean;
  /** Keeps the mocks on in an optimised build, for a deployed demo. */
  readonly allowInProduction?: boolean;
}

/** Something passed after the config, such as `withDevtools()`. */
export interface MockApiFeature {
  /** Runs in an injection context when the mocks start. */
  readonly ɵstart: () => void;
}

export function checkConfig(config: MockApiConfig): void {
  checkKeys(config, ['mocks', 'scenarios', 'delay', 'bandwidth', 'onUnhandled', 'log', 'allowInProduction'], 'option');
  checkPace(config);
  if (typeof config.onUnhandled !== 'function') checkPolicy(config.onUnhandled ?? 'passthrough');
}

export function checkPolicy(policy: UnhandledPolicy): UnhandledPolicy {
  checkChoice(policy, ['passthrough', 'warn', 'error'], 'onUnhandled policy');
  return policy;
}

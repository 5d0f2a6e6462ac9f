import { InjectionToken } from '@angular/core';
import type { MockRequest } from '../definitions/mock-request';
import type { MockDelay, MockSets, MockSource } from '../definitions/mock-table';
import { checkPace } from '../definitions/pace';
import { checkChoice, checkKeys } from '../messages';
import type { Call } from './call';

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

/** Stands in for the console in a spec. Where it is provided, the engine is strict and quiet and stores nothing. */
export interface Strictness {
  /** Replaces these parts of any config. */
  readonly config: MockApiConfig;
  report(message: string, cause?: unknown): void;
  whyNoBackend(call: Call): string;
}

export const CONFIGS = /* @__PURE__ */ new InjectionToken<readonly MockApiConfig[]>('MockApiConfig');
export const FEATURE_MOCKS = /* @__PURE__ */ new InjectionToken<readonly MockSource[]>('FeatureMocks');
export const STRICTNESS = /* @__PURE__ */ new InjectionToken<Strictness>('Strictness');

export function checkConfig(config: MockApiConfig): void {
  checkKeys(config, ['mocks', 'scenarios', 'delay', 'bandwidth', 'onUnhandled', 'log', 'allowInProduction'], 'option');
  checkPace(config);
  if (typeof config.onUnhandled !== 'function') checkPolicy(config.onUnhandled ?? 'passthrough');
}

export function checkPolicy(policy: UnhandledPolicy): UnhandledPolicy {
  checkChoice(policy, ['passthrough', 'warn', 'error'], 'onUnhandled policy');
  return policy;
}

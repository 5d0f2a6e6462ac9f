import type { MockRequest } from '../definitions/mock-request';
import type { MockSets, MockSource } from '../definitions/mock-table';
import { checkPace, type MockDelay } from '../time/delay';
import { badValue, checkChoice, checkKeys } from 'ngx-mock-api/internal';
import { RealPatterns } from './real-patterns';

/** What becomes of a request that no mock answers: the real backend, the same with a warning, or a 501. */
export type UnhandledPolicy = 'passthrough' | 'warn' | 'error';

export interface MockApiConfig {
  /** Sets of mocks, tried in order, or a function that loads them. */
  readonly mocks?: MockSource;
  /** Named sets. The active one is tried before `mocks`. */
  readonly scenarios?: Readonly<Record<string, MockSets>>;
  /** What the real server answers, mocked or not: `['/api/**', '!POST /api/orders/:id/ship']`. Specs ignore it. */
  readonly real?: readonly string[];
  /** Delays every mocked answer. 0 unless given, and even then no answer is synchronous. */
  readonly delay?: MockDelay;
  /** Bytes a second, up and down. */
  readonly bandwidth?: number;
  /** `'passthrough'` unless given. */
  readonly onUnhandled?:
    UnhandledPolicy | ((request: Omit<MockRequest, 'next' | 'passthrough' | 'params'>) => UnhandledPolicy);
  /** The time for timestamps, tokens, made-up dates and rules. */
  readonly now?: () => Date;
  /** One collapsed console group for each request. On unless `false`. */
  readonly log?: boolean;
  /** Keeps the mocks on in an optimised build, for a deployed demo. */
  readonly allowInProduction?: boolean;
}

/** Something passed after the config, such as `withDevtools()`. */
export interface MockApiFeature {
  /** Runs in an injection context when the mocks start. */
  readonly ɵstart: () => void;
  /** One that `must` start before the app takes along those that `may`. They start again with the app. */
  readonly ɵbeforeApp?: 'may' | 'must';
}

const NOW_EXAMPLE = "a function that gives a Date, such as () => new Date('2026-03-01')";

/** Milliseconds since 1970, by the config's clock. */
export function timeBy({ now }: MockApiConfig): number {
  if (!now) return Date.now();
  const date = now();
  const time = date?.getTime?.();
  if (!Number.isFinite(time)) throw badValue('What "now" gave', time ?? date, NOW_EXAMPLE);
  return time;
}

export function checkConfig(config: MockApiConfig): void {
  checkKeys(
    config,
    ['mocks', 'scenarios', 'real', 'delay', 'bandwidth', 'onUnhandled', 'now', 'log', 'allowInProduction'],
    'option',
  );
  if (typeof (config.now ?? Date) !== 'function') throw badValue('"now"', config.now, NOW_EXAMPLE);
  checkPace(config);
  if (config.real !== undefined) new RealPatterns(config.real);
  if (typeof config.onUnhandled !== 'function') checkPolicy(config.onUnhandled ?? 'passthrough');
}

export function checkPolicy(policy: UnhandledPolicy): UnhandledPolicy {
  checkChoice(policy, ['passthrough', 'warn', 'error'], 'onUnhandled policy');
  return policy;
}

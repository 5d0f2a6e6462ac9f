import { TestBed } from '@angular/core/testing';
import { MockApi, MockApiConfig, provideMockApi } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { withSockets } from 'ngx-mock-api/sockets';
import { liveMocks } from './live-plan';

/** Traces something in an app with this config, or without mocks. */
export async function traceWith(
  config: MockApiConfig | null,
  trace: () => Promise<unknown>,
  providers: unknown[] = [],
) {
  const mocks = config ? provideMockApi({ log: false, ...config }, withNetwork(), withSockets()) : [];
  TestBed.resetTestingModule().configureTestingModule({ providers: [providers, mocks] });
  const api = TestBed.inject(MockApi);
  const traced = await trace();
  return { traced, outcomes: api.calls().map(({ outcome }) => outcome) };
}

/** Expects the same trace from the real server, and from the mocks with that server out of reach. */
export async function expectAsReal(trace: () => Promise<unknown>, providers: unknown[] = []) {
  const real = await traceWith(null, trace, providers);
  const mocked = await traceWith({ mocks: liveMocks, onUnhandled: 'error' }, trace, providers);
  expect(mocked.traced).toEqual(real.traced);
  expect(mocked.outcomes.filter((outcome) => outcome !== 'mocked')).toEqual([]);
}

/** The name of what it throws, or else what it returns. */
export function attempt(task: () => unknown) {
  try {
    return task();
  } catch (error: any) {
    return error.name;
  }
}

/** Runs a task in a zone of this name, where there is zone.js. */
export function inZone<T>(name: string, task: () => T): T {
  const zone = (globalThis as any).Zone?.current.fork({ name });
  return zone ? zone.run(task) : task();
}

export const zoneName = () => (globalThis as any).Zone?.current.name;

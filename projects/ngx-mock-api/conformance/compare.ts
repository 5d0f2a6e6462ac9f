import { TestBed } from '@angular/core/testing';
import { MockApi, MockApiFeature, provideMockApi } from 'ngx-mock-api';
import { plannedMocks, urlOf } from './answer-plan';
import { Case } from './cases';

/** Headers that belong to the connection rather than to the answer. */
export const CONNECTION_HEADERS = ['connection', 'keep-alive'];

export function addressOf({ plan, fragment = '', otherOrigin }: Case) {
  return (otherOrigin ? `http://localhost:${location.port}` : '') + urlOf(plan) + fragment;
}

/** Traces a case twice: against the real server, and against the mocks with the server out of reach. */
export async function bothTraces(
  testCase: Case,
  trace: (testCase: Case) => Promise<unknown[]>,
  providers: unknown[],
  ...features: MockApiFeature[]
) {
  const run = async (...more: unknown[]) => {
    TestBed.resetTestingModule().configureTestingModule({ providers: [providers, more] });
    TestBed.inject(MockApi);
    if (testCase.before) await trace({ plan: testCase.before });
    return trace(testCase);
  };
  const real = await run();
  for (const cookie of [testCase.before?.headers?.['Set-Cookie'] ?? []].flat()) {
    await fetch(urlOf({ headers: { 'Set-Cookie': `${cookie}; Max-Age=0` } }));
  }
  const mocked = await run(provideMockApi({ mocks: plannedMocks, log: false, onUnhandled: 'error' }, ...features));
  const outcomes = TestBed.inject(MockApi)
    .calls()
    .map(({ outcome }) => outcome);
  TestBed.inject(MockApi).reset();
  return { real, mocked, outcomes };
}

/** Plain data that says all there is to say about a body or an error. */
export async function describeValue(value: any): Promise<unknown> {
  if (value instanceof Blob) return { blob: value.type, bytes: await describeValue(await value.arrayBuffer()) };
  if (value instanceof ArrayBuffer) return { buffer: [...new Uint8Array(value)] };
  if (value instanceof Error) return { error: value.constructor.name, name: value.name, message: value.message };
  if (value instanceof ProgressEvent) return { event: value.type, loaded: value.loaded, total: value.total };
  if (value instanceof Document) return { document: value.documentElement.outerHTML };
  if (value?.error instanceof Error) return { ...value, error: await describeValue(value.error) };
  return value;
}

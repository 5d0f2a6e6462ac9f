import * as angularHttp from '@angular/common/http';
import { HttpClient, HttpEventType, HttpParams, provideHttpClient, withFetch } from '@angular/common/http';
import { VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Case, cases } from './cases';
import { addressOf, bothTraces, CONNECTION_HEADERS, describeValue } from './compare';

/** Angular 22 defaults to Fetch, and is the first to have `withXhr`. */
const withXhr: any = Reflect.get({ ...angularHttp }, 'withXhr');
const backends = {
  XHR: () => (withXhr ? provideHttpClient(withXhr()) : provideHttpClient()),
  Fetch: () => provideHttpClient(withFetch()),
};

async function traceOf(testCase: Case, options: object) {
  const { method = 'GET', headers, responseType, timeout, redirect } = testCase;
  const sent = testCase.body?.();
  const body = sent instanceof URLSearchParams ? new HttpParams({ fromString: `${sent}` }) : sent;
  const events: any[] = [];
  await new Promise<void>((resolve) => {
    const subscription = TestBed.inject(HttpClient)
      .request(method, addressOf(testCase), {
        body,
        headers,
        responseType,
        ...{ timeout, redirect },
        observe: 'events',
        ...options,
      })
      .subscribe({
        next: (event) => events.push(event),
        error: (error) => (events.push(error), resolve()),
        complete: () => (events.push({ type: 'complete' }), resolve()),
      });
    events.push({ type: 'subscribed' });
    if (testCase.cancel) {
      subscription.unsubscribe();
      setTimeout(resolve, 50);
    }
  });
  return Promise.all(
    events.map(async (event) => ({
      ...event,
      class: event.constructor.name,
      type: HttpEventType[event.type] ?? event.type,
      body: await describeValue(event.body),
      error: await describeValue(event.error),
      headers: event.headers
        ?.keys()
        .filter((name: string) => !CONNECTION_HEADERS.includes(name))
        .map((name: string) => [name, event.headers.getAll(name)]),
    })),
  );
}

for (const [backend, provide] of Object.entries(backends)) {
  const progressOptions = [
    {},
    { reportProgress: true },
    ...(withXhr ? [{ reportDownloadProgress: true }, { reportUploadProgress: true }] : []),
  ];
  for (const options of progressOptions) {
    describe(`a mock and a real server give the same events on ${backend} with ${JSON.stringify(options)} for`, () => {
      for (const [name, testCase] of Object.entries(cases)) {
        // Angular 19 has no timeout, so that request would never end.
        if (testCase.plan.hang && VERSION.major === '19') continue;
        it(name, async () => {
          spyOn(console, 'warn');
          const { real, mocked, outcomes } = await bothTraces(testCase, (each) => traceOf(each, options), [provide()]);
          expect(mocked).toEqual(real);
          expect(outcomes).not.toContain('unhandled');
        });
      }
    });
  }
}

import * as angularHttp from '@angular/common/http';
import { HttpClient, HttpEventType, provideHttpClient, withFetch } from '@angular/common/http';
import { VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { CONNECTION_HEADERS, describeValue } from './compare';
import { expectAsReal } from './live-compare';
import { openGate, StreamPlan, streamUrlOf } from './live-plan';

interface Case extends StreamPlan {
  method?: string;
  readAs?: 'text' | 'json' | 'arraybuffer';
  /** The app cancels when it has the first chunk. */
  cancel?: boolean;
  /** It times out after the last chunk. */
  timeout?: number;
}

const TYPE = { 'Content-Type': 'application/x-ndjson' };

const cases: Record<string, Case> = {
  'three chunks': { chunks: ['one ', 'two ', 'three'] },
  'no chunk': {},
  'a first chunk of two bytes': { chunks: ['ab', 'cdef'] },
  'a character in two chunks': {
    chunks: [
      [99, 97, 102, 0xc3],
      [0xa9, 33],
    ],
  },
  'a byte-order mark': { chunks: ['\ufeffone', 'two'] },
  bytes: { chunks: [[0, 255, 128, 1], [10]], readAs: 'arraybuffer' },
  'JSON in two chunks': { chunks: ['{"a":', '1}'], readAs: 'json' },
  'lines of JSON read as JSON': { chunks: ['{"a":1}\n', '{"a":2}\n'], readAs: 'json' },
  'a 500': { status: 500, chunks: ['it ', 'failed'] },
  'a 204': { status: 204 },
  'a POST of events': { method: 'POST', headers: { 'Content-Type': 'text/event-stream' }, chunks: ['data: a\n\n'] },
  'a HEAD': { method: 'HEAD', chunks: ['unsent'], inStep: false },
  'a break after two chunks': { chunks: ['one ', 'two'], then: 'break' },
  'a break before any chunk': { then: 'break' },
  'a cancel after a chunk': { chunks: ['one ', 'two'], then: 'hang', cancel: true },
  'a timeout after a chunk': { chunks: ['one '], then: 'hang', timeout: 600 },
  'Latin-1 text': { headers: { 'Content-Type': 'text/csv; charset=iso-8859-1' }, chunks: [[97, 98, 233], [99]] },
};

const urlOf = (plan: Case, inStep = true) => streamUrlOf({ headers: TYPE, inStep, ...plan });

/** The standard has an aborted body fail with the signal's reason, as a mock's does. Some releases of Chrome lose it. */
const withReasonOfAbort = (error: any) =>
  error?.message === 'BodyStreamBuffer was aborted' ? new DOMException('signal timed out', 'TimeoutError') : error;

function httpClientTrace(testCase: Case, reportProgress: boolean) {
  const { method = 'GET', readAs = 'text', timeout } = testCase;
  const url = urlOf(testCase, reportProgress);
  return async () => {
    const events: any[] = [];
    await new Promise<void>((resolve) => {
      const options = { observe: 'events', reportProgress, responseType: readAs, timeout } as const;
      const subscription = TestBed.inject(HttpClient)
        .request(method, url, options)
        .subscribe({
          next: (event: any) => {
            events.push(event);
            if (event.type !== HttpEventType.DownloadProgress) return;
            if (testCase.cancel) subscription.unsubscribe();
            else openGate();
          },
          error: (error) => events.push(error),
        });
      subscription.add(resolve);
    });
    return Promise.all(
      events.map(async (event) => ({
        ...event,
        body: await describeValue(event.body),
        error: await describeValue(timeout ? withReasonOfAbort(event.error) : event.error),
        headers: event.headers
          ?.keys()
          .filter((name: string) => !CONNECTION_HEADERS.includes(name))
          .map((name: string) => [name, event.headers.get(name)]),
      })),
    );
  };
}

function fetchTrace({ method, cancel, timeout, ...plan }: Case) {
  const url = urlOf(plan);
  return async () => {
    const controller = new AbortController();
    const response = await fetch(url, { method, signal: timeout ? AbortSignal.timeout(timeout) : controller.signal });
    const trace: unknown[] = [
      response.status,
      [...response.headers].filter(([name]) => !CONNECTION_HEADERS.includes(name)),
    ];
    const reader = response.body?.getReader({ mode: 'byob' });
    try {
      for (let read; (read = await reader?.read(new Uint8Array(64))) && !read.done;) {
        trace.push([...read.value]);
        if (cancel) controller.abort();
        else openGate();
      }
    } catch (error: any) {
      // Chrome's own words for an abort differ by its moment.
      trace.push(error instanceof TypeError ? error.message : 'aborted');
    }
    return trace;
  };
}

function xhrTrace({ method = 'GET', readAs = 'text', cancel, timeout = 0, ...plan }: Case) {
  const url = urlOf(plan);
  return async () => {
    const xhr = Object.assign(new XMLHttpRequest(), { responseType: readAs, timeout });
    const trace: unknown[] = [];
    for (const type of ['readystatechange', 'loadstart', 'progress', 'load', 'error', 'timeout', 'abort', 'loadend']) {
      xhr.addEventListener(type, ({ loaded, total, lengthComputable }: any) => {
        const text = readAs === 'text' && loaded >= 3 ? xhr.responseText : '';
        trace.push([type, xhr.readyState, xhr.status, loaded, total, lengthComputable, text].join(' '));
      });
    }
    xhr.addEventListener('progress', () => (cancel ? setTimeout(() => xhr.abort()) : openGate()));
    xhr.open(method, url);
    xhr.send();
    await new Promise((resolve) => (xhr.onloadend = resolve));
    return [...trace, await describeValue(xhr.response)];
  };
}

/** Angular 22 defaults to Fetch, and is the first to have `withXhr`. */
const withXhr: any = Reflect.get({ ...angularHttp }, 'withXhr');
const backends = {
  XHR: () => (withXhr ? provideHttpClient(withXhr()) : provideHttpClient()),
  Fetch: () => provideHttpClient(withFetch()),
};

describe('a mocked stream and a real one give the same', () => {
  for (const [name, testCase] of Object.entries(cases)) {
    it(`to fetch for ${name}`, () => expectAsReal(fetchTrace(testCase)));
    it(`to XMLHttpRequest for ${name}`, () => expectAsReal(xhrTrace(testCase)));
    // Angular 19 has no timeout.
    if (testCase.timeout && VERSION.major === '19') continue;
    for (const [backend, provide] of Object.entries(backends)) {
      for (const progress of testCase.cancel ? [true] : [true, false]) {
        it(`on the ${backend} backend ${progress ? 'with' : 'without'} progress for ${name}`, () => {
          spyOn(console, 'warn');
          return expectAsReal(httpClientTrace(testCase, progress), [provide()]);
        });
      }
    }
  }

  it('to text() when it breaks', () => {
    const url = urlOf({ chunks: ['one'], then: 'break' }, false);
    return expectAsReal(async () => (await fetch(url)).text().catch(describeValue));
  });

  it('to a reader that cancels', () => {
    const url = urlOf({ chunks: ['one'], then: 'hang' }, false);
    return expectAsReal(async () => {
      const reader = (await fetch(url)).body!.getReader();
      return [await reader.read(), await reader.cancel(), await reader.read()];
    });
  });
});

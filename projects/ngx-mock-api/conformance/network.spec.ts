import { TestBed } from '@angular/core/testing';
import { MockApi, MockHandler, provideMockApi } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { urlOf } from './answer-plan';
import { Case, cases } from './cases';
import { addressOf, bothTraces, CONNECTION_HEADERS, describeValue } from './compare';

/** Without `HttpClient` to serialise it, plain data is sent as JSON text. */
function contentOf({ body, headers }: Case) {
  const value = body?.();
  const isData = typeof value === 'number' || (value && Object.getPrototypeOf(value) === Object.prototype);
  return isData
    ? { body: JSON.stringify(value), headers: { 'Content-Type': 'application/json' } }
    : { body: value as any, headers };
}

async function fetchTrace(testCase: Case) {
  const { method, redirect, timeout, responseType = 'json' } = testCase;
  const controller = new AbortController();
  const signal = timeout ? AbortSignal.timeout(timeout) : controller.signal;
  const pending = fetch(addressOf(testCase), { method, redirect, signal, ...contentOf(testCase) });
  if (testCase.cancel) controller.abort();
  try {
    const response = await pending;
    const { status, statusText, ok, url, type, redirected } = response;
    const headers = [...response.headers].filter(([name]) => !CONNECTION_HEADERS.includes(name));
    const body = await response[responseType === 'arraybuffer' ? 'arrayBuffer' : responseType]().catch(
      ({ name }) => name,
    );
    // The one documented difference: Chrome drops a blob type's parameters, but not for a Response made by a script.
    const content = body instanceof Blob ? body.slice(0, body.size, body.type.split(';')[0]) : body;
    return [{ status, statusText, ok, url, type, redirected, headers }, await describeValue(content)];
  } catch (error) {
    return [await describeValue(error)];
  }
}

function listenTo(xhr: XMLHttpRequest) {
  const events: string[] = [];
  for (const [name, target] of Object.entries({ xhr, upload: xhr.upload })) {
    for (const type of ['readystatechange', 'loadstart', 'progress', 'load', 'error', 'timeout', 'abort', 'loadend']) {
      target.addEventListener(type, ({ loaded, total, lengthComputable }: any) =>
        events.push([name, type, xhr.readyState, xhr.status, loaded, total, lengthComputable].join(' ')),
      );
    }
  }
  return events;
}

const ended = (xhr: XMLHttpRequest) => new Promise((resolve) => (xhr.onloadend = resolve));

async function xhrTrace(testCase: Case) {
  const xhr = new XMLHttpRequest();
  const events = listenTo(xhr);
  const { body, headers = {} } = contentOf(testCase);
  xhr.open(testCase.method ?? 'GET', addressOf(testCase));
  xhr.responseType = testCase.responseType ?? 'json';
  xhr.timeout = testCase.timeout ?? 0;
  for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
  const end = ended(xhr);
  xhr.send(body);
  events.push('sent');
  if (testCase.cancel) xhr.abort();
  await end;
  const lines = xhr
    .getAllResponseHeaders()
    .split('\r\n')
    .filter((line) => !CONNECTION_HEADERS.includes(line.split(':')[0]));
  const { readyState, status, statusText, responseURL } = xhr;
  return [
    events.join('\n'),
    { readyState, status, statusText, responseURL, lines },
    xhr.getResponseHeader('CONTENT-type'),
    await describeValue(xhr.response),
  ];
}

/** Uses of the object itself that the cases do not reach. */
const xhrUses: Record<string, (xhr: XMLHttpRequest, url: string) => Promise<unknown>> = {
  'is aborted when its headers arrive': async (xhr) => {
    xhr.onreadystatechange = () => xhr.readyState === 2 && xhr.abort();
    await ended(xhr);
  },
  'is opened and sent again': async (xhr, url) => {
    await ended(xhr);
    xhr.open('GET', url);
    xhr.send();
    await ended(xhr);
  },
  'is sent twice': async (xhr) => {
    const refusal = await (async () => xhr.send())().catch(({ name }) => name);
    await ended(xhr);
    return refusal;
  },
  'reads XML': async (xhr) => {
    await ended(xhr);
    return describeValue(xhr.responseXML);
  },
};

for (const [client, trace] of Object.entries({ fetch: fetchTrace, XMLHttpRequest: xhrTrace })) {
  describe(`a mock and a real server give plain ${client} the same for`, () => {
    for (const [name, testCase] of Object.entries(cases)) {
      it(name, async () => {
        const { real, mocked, outcomes } = await bothTraces(testCase, trace, [], withNetwork());
        expect(mocked).toEqual(real);
        expect(outcomes).not.toContain('unhandled');
      });
    }
  });

  describe(`plain ${client} cannot tell that mocks looked first at`, () => {
    const later: MockHandler = async ({ next }) => next();
    for (const name of [
      'a file upload',
      'a JSON 404 read as json',
      'a network failure',
      'a timeout',
      'a cancelled request',
    ]) {
      it(name, async () => {
        const real = await trace(cases[name]);
        TestBed.configureTestingModule({ providers: [provideMockApi({ log: false }, withNetwork())] });
        const api = TestBed.inject(MockApi);
        expect(await trace(cases[name])).toEqual(real);
        api.use({ ANY: { '/**': later } });
        expect(await trace(cases[name])).toEqual(real);
        expect(api.calls().length).toBe(2);
      });
    }
  });
}

describe('a mocked XMLHttpRequest behaves as a real one when it', () => {
  const plan = { text: '<a>b</a>', headers: { 'Content-Type': 'application/xml' } };
  for (const [name, use] of Object.entries(xhrUses)) {
    it(name, async () => {
      const trace = async () => {
        const xhr = new XMLHttpRequest();
        const events = listenTo(xhr);
        xhr.open('GET', urlOf(plan));
        xhr.send();
        return [await use(xhr, urlOf(plan)), events.join('\n'), xhr.readyState, xhr.status, xhr.responseText];
      };
      const { real, mocked } = await bothTraces({ plan }, trace, [], withNetwork());
      expect(mocked).toEqual(real);
    });
  }
});

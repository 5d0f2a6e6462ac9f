import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  NgZone,
  PLATFORM_ID,
  provideZoneChangeDetection,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import axios from 'axios';
import { defineMocks, forwardTo, MockApi, MockApiConfig, MockHandler, provideMockApi, respond } from 'ngx-mock-api';
import { fixtureMocks } from 'ngx-mock-api/fixtures';
import { withNetwork } from 'ngx-mock-api/network';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom, map } from 'rxjs';
import { urlOf } from '../../conformance/answer-plan';
import { until } from '../../spec-support/app';

const REAL = urlOf({ json: { real: true } });
const mocks = defineMocks({ ANY: { '/api/echo': ({ method, body }) => respond({ method, body }) } });
const providersFor = (config: MockApiConfig) => provideMockApi({ log: false, ...config }, withNetwork());

function start(config: MockApiConfig, ...providers: unknown[]) {
  TestBed.configureTestingModule({ providers: [providers, providersFor(config)] });
  return TestBed.inject(MockApi);
}

const clients = {
  fetch: async (url: string) => (await fetch(url)).json(),
  XHR: async (url: string) => (await axios.get(url, { adapter: 'xhr' })).data,
};

describe('withNetwork', () => {
  it('takes a string, a URL or a Request, and gives a real Response', async () => {
    start({ mocks });
    const init = { method: 'PUT', body: '{"a":1}', headers: { 'Content-Type': 'application/json' } };
    const stream = { ...init, body: new Blob([init.body]).stream(), duplex: 'half' };
    const url = new URL('/api/echo', location.href);
    for (const response of [
      await fetch('/api/echo', init),
      await fetch(url, stream),
      await fetch(new Request(url, init)),
    ]) {
      expect([response instanceof Response, response.clone().url]).toEqual([true, url.href]);
      expect(await response.json()).toEqual({ method: 'PUT', body: { a: 1 } });
    }
  });

  it('rejects with the reason of a signal', async () => {
    const api = start({ mocks, delay: Infinity });
    const controller = new AbortController();
    const pending = fetch('/api/echo', { signal: controller.signal });
    controller.abort('enough');
    await expectAsync(pending).toBeRejectedWith('enough');
    await expectAsync(fetch(new Request('/api/echo', { signal: controller.signal }))).toBeRejectedWith('enough');
    expect(api.calls().map(({ state }) => state)).toEqual(['cancelled']);
  });

  it('passes what is not mocked with its very arguments, and its answer still streaming', async () => {
    const response = new Response(new ReadableStream(), { headers: { 'Content-Type': 'application/json' } });
    const real = spyOn(window, 'fetch').and.resolveTo(response);
    start({ mocks });
    const init = { method: 'POST', body: new ReadableStream() };
    expect(await fetch('/endless', init)).toBe(response);
    expect([real.calls.argsFor(0)[1] === init, init.body.locked, response.bodyUsed]).toEqual([true, false, false]);
    TestBed.resetTestingModule();
  });

  for (const [name, get] of Object.entries(clients)) {
    it(`lets a handler reshape, delay or forward a real answer to ${name}`, async () => {
      const reshape: MockHandler = ({ next }) =>
        next<object>().pipe(map((real) => real.clone({ body: { ...real.body, more: 1 } })));
      const api = start({ mocks: { GET: { '/elsewhere/**': forwardTo('/conformance') } } });
      expect(await get(`/elsewhere${REAL}`)).toEqual({ real: true });
      api.use({ GET: { '/conformance/*': { delay: 5, handler: ({ passthrough }) => passthrough() } } });
      expect(await get(REAL)).toEqual({ real: true });
      api.use({ GET: { '/conformance/*': reshape } });
      expect(await get(REAL)).toEqual({ real: true, more: 1 });
    });

    it(`records an unhandled ${name} with its JSON, and not the look-ups for its fixture`, async () => {
      const api = start({ mocks: fixtureMocks({ from: '/no-files', layout: 'flat' }) });
      expect(await get(REAL)).toEqual({ real: true });
      await until(() => api.calls()[0].answer?.body);
      expect(api.calls().map(({ outcome, answer }) => [outcome, answer?.body])).toEqual([
        ['unhandled', { real: true }],
      ]);
    });
  }

  for (const features of [[], [withFetch()]]) {
    it(`does not catch HttpClient's real request again, on ${features.length ? 'Fetch' : 'XHR'}`, async () => {
      const api = start(
        { mocks: { GET: { '/conformance/*': ({ passthrough }) => passthrough() } } },
        provideHttpClient(...features),
      );
      expect(await firstValueFrom(TestBed.inject(HttpClient).get(REAL))).toEqual({ real: true });
      expect(api.calls().length).toBe(1);
    });
  }

  for (const adapter of ['xhr', 'fetch']) {
    it(`answers axios over ${adapter} inside Angular's zone`, async () => {
      start({ mocks }, provideZoneChangeDetection());
      const result = await TestBed.inject(NgZone).run(() =>
        axios.post('/api/echo', { a: 1 }, { adapter }).then(({ data }) => [data, NgZone.isInAngularZone()]),
      );
      expect(result).toEqual([{ method: 'POST', body: { a: 1 } }, true]);
    });
  }

  // Not a conformance case, because zone.js swallows this call on the real object.
  it('empties an XMLHttpRequest that is aborted after it is done, as the standard says', async () => {
    start({ mocks });
    const xhr = new XMLHttpRequest();
    xhr.open('GET', '/api/echo');
    xhr.send();
    await until(() => xhr.responseText);
    xhr.abort();
    expect([xhr.readyState, xhr.status, xhr.responseText]).toEqual([0, 0, '']);
  });

  it('reaches no server in a spec', async () => {
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }, withNetwork())] });
    const api = TestBed.inject(MockApiController);
    expect((await fetch(REAL)).status).toBe(501);
    expect(() => api.verify()).toThrowError(/No mock answers GET/);
  });

  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    it(`serves two apps on a page, and is undone in the order ${order}`, async () => {
      const before = [fetch, XMLHttpRequest];
      const apps = [0, 1].map((n) => {
        const own = { GET: { [`/conformance/app${n}`]: () => respond(n) } };
        return createEnvironmentInjector([providersFor({ mocks: own })], TestBed.inject(EnvironmentInjector));
      });
      const ask = (n: number) =>
        Promise.all(Object.values(clients).map((get) => get(`/conformance/app${n}?plan={"json":"real"}`)));
      expect([await ask(0), await ask(1)]).toEqual([
        [0, 0],
        [1, 1],
      ]);
      const [first, second] = order;
      apps[first].destroy();
      expect([await ask(first), await ask(second)]).toEqual([
        ['real', 'real'],
        [second, second],
      ]);
      apps[second].destroy();
      expect([fetch, XMLHttpRequest]).toEqual(before);
    });
  }

  it('patches nothing on the server', () => {
    const before = [fetch, XMLHttpRequest];
    start({ mocks }, { provide: PLATFORM_ID, useValue: 'server' });
    expect([fetch, XMLHttpRequest]).toEqual(before);
  });
});

// These specs also run in new apps on each supported Angular, so they import nothing but packages.
import { HttpClient, httpResource, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { ApplicationRef, Component, inject, provideZonelessChangeDetection } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { defineMocks, failWith, latency, provideMockApi, respond } from 'ngx-mock-api';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom, retry } from 'rxjs';

const mocks = defineMocks(
  {
    GET: {
      '/search': ({ query }) => respond(query.get('q')),
      '/slow': () => respond('slow').pipe(latency(300)),
      '/real': ({ passthrough }) => passthrough(),
      '/visit': [
        {
          times: 1,
          handler: ({ cookies }) =>
            respond(['first', cookies], { headers: { 'Set-Cookie': ['a=1; Path=/', 'b=1; HttpOnly'] } }),
        },
        { handler: () => respond('again') },
      ],
    },
  },
  { base: '/api' },
);
const scenarios = { other: defineMocks({ GET: { '/api/visit': () => respond('other') } }) };
const testing = () => provideMockApiTesting({ mocks, scenarios, delay: 60_000, log: true });

function start(providers: unknown[] = [testing()]) {
  TestBed.configureTestingModule({ providers });
  const http = TestBed.inject(HttpClient);
  const seen: unknown[] = [];
  const get = (url: string) =>
    http.get(url).subscribe({ next: (body) => seen.push(body), error: ({ status }) => seen.push(status) });
  return { api: TestBed.inject(MockApiController), http, seen, get };
}

describe('MockApiController', () => {
  it('answers two searches out of order', async () => {
    const { api, get, seen } = start();
    const releases = ['a', 'ab'].map((text) => api.hold('GET', `/api/search?q=${text}`));
    for (const text of ['a', 'ab', 'free']) get(`/api/search?q=${text}`);
    await api.settled();
    expect(seen).toEqual(['free']);
    releases.reverse().forEach((release) => release());
    await api.settled();
    expect(seen).toEqual(['free', 'ab', 'a']);
  });

  it('holds an answer that is already on its way', async () => {
    const { api, get, seen } = start();
    get('/api/search?q=a');
    api.hold('GET', '/api/search');
    await api.settled();
    expect(seen).toEqual([]);
  });

  it('shows a retry after one failure', async () => {
    const { api, http } = start();
    api.use({ GET: { '/api/search': { times: 1, handler: ({ next }) => next().pipe(failWith(503)) } } });
    expect(await firstValueFrom(http.get('/api/search?q=a').pipe(retry(1)))).toBe('a');
    expect(api.calls('GET', '/api/search').map(({ answer }) => answer?.status)).toEqual([503, 200]);
  });

  it('follows tick() under fakeAsync, without the configured delay', fakeAsync(() => {
    const { get, seen } = start();
    get('/api/slow');
    get('/api/search?q=a');
    tick();
    expect(seen).toEqual(['a']);
    tick(299);
    expect(seen).toEqual(['a']);
    tick(1);
    expect(seen).toEqual(['a', 'slow']);
  }));

  it('lets whenStable() wait for an httpResource', async () => {
    start();
    const resource = TestBed.runInInjectionContext(() => httpResource(() => '/api/search?q=a'));
    TestBed.tick();
    await TestBed.inject(ApplicationRef).whenStable();
    expect(resource.value()).toBe('a');
  });

  it('settles only after the requests that answers set off', async () => {
    const { api, http, get, seen } = start();
    void firstValueFrom(http.get('/api/search')).then(() => get('/api/slow'));
    await api.settled();
    expect(seen).toEqual(['slow']);
  });

  it('settles only after a child that an answer shows has its own answer, without zone.js', async () => {
    @Component({ selector: 'app-child', template: '{{ text() }}' })
    class Child {
      text = toSignal(inject(HttpClient).get('/api/search?q=child'));
    }
    @Component({ template: '@if (text()) {<app-child />}', imports: [Child] })
    class Parent {
      text = toSignal(inject(HttpClient).get('/api/search?q=parent'));
    }
    spyOn(console, 'warn');
    const { api } = start([provideZonelessChangeDetection(), testing()]);
    const { nativeElement } = TestBed.createComponent(Parent);
    await api.settled();
    expect(nativeElement.textContent).toBe('child');
  });

  it('settles only after an httpResource that reads another', async () => {
    spyOn(console, 'warn');
    const { api } = start([provideZonelessChangeDetection(), testing()]);
    const second = TestBed.runInInjectionContext(() => {
      const first = httpResource<string>(() => '/api/search?q=a');
      return httpResource(() => first.value() && `/api/search?q=${first.value()}b`);
    });
    await api.settled();
    expect(second.value()).toBe('ab');
  });

  for (const first of [true, false]) {
    it(`leaves the rest to an HttpTestingController provided ${first ? 'before' : 'after'} it`, async () => {
      const angular = [provideHttpClient(), provideHttpClientTesting()];
      const { api, get, seen } = start(first ? [angular, testing()] : [testing(), angular]);
      for (const url of ['/api/search?q=a', '/api/real', '/other']) get(url);
      await api.settled();
      const backend = TestBed.inject(HttpTestingController);
      backend.expectOne('/api/real').flush('real');
      backend.expectOne('/other').flush('other');
      expect(seen).toEqual(['a', 'real', 'other']);
      api.verify();
      backend.verify();
    });
  }

  it('fails verify() for what the app swallowed, quietly until then', async () => {
    const consoles = [spyOn(console, 'error'), spyOn(console, 'groupCollapsed')];
    const { api, get, seen } = start([testing(), provideMockApi({ log: true })]);
    const cause = new Error('Expected 1 to be 2');
    api.use({ GET: { '/api/broken': () => Promise.reject(cause) } });
    for (const url of ['/api/serach', '/api/serach', '/api/real', '/api/broken']) get(url);
    await api.settled();
    expect(seen).toEqual([501, 501, 501, 500]);
    expect(() => api.verify()).toThrowMatching((error: Error) => error.cause === cause);
    expect(() => api.verify()).toThrowError(
      /serach. The nearest route is GET \/api\/search.*\(2 times\)\n.*api\/real through.*\n.*GET \/api\/broken failed .*Expected 1 to be 2/,
    );
    for (const spy of consoles) expect(spy).not.toHaveBeenCalled();
    api.reset();
    api.verify();
  });

  it('says what was expected, what arrived and what came nearest', async () => {
    const { api, get } = start();
    expect(() => api.expectOne('GET', '/api/search')).toThrowError(/found 0. No request arrived at all/);
    get('/api/search?q=a');
    get('/api/slwo');
    await api.settled();
    expect(api.expectOne('GET', '/api/search').request.query.get('q')).toBe('a');
    api.expectNone('POST', '/api/**');
    expect(() => api.expectOne('GET', '/api/slow')).toThrowError(
      /Expected one GET \/api\/slow, but found 0. What arrived:\n.*q=a → 200 \(GET \/api\/search\)\n.*slwo → 501 .*nearest route is GET \/api\/slow/,
    );
    expect(() => api.expectOne('ANY', '/api/*')).toThrowError(/found 2/);
    expect(() => api.expectNone('GET', '/api/search')).toThrowError(/Expected no GET \/api\/search, but found 1/);
  });

  it('reads a plain table again when it has changed between specs', async () => {
    const route = { handler: () => respond('first') };
    const table = { GET: { '/a': [route] } };
    for (const answer of ['first', 'changed']) {
      TestBed.resetTestingModule();
      expect(await firstValueFrom(start([provideMockApiTesting({ mocks: table })]).http.get('/a'))).toBe(answer);
      route.handler = () => respond('changed');
    }
  });

  it('remembers more calls than the log', () => {
    const { api, get } = start();
    for (let n = 0; n < 600; n++) get(`/api/search?q=${n}`);
    expect(() => api.expectNone('GET', '/api/search?q=0')).toThrowError(/found 1/);
  });

  for (const round of [1, 2, 3]) {
    it(`shares and stores nothing, in whatever order (${round})`, async () => {
      const stored = () => JSON.stringify([localStorage, sessionStorage]);
      const before = stored();
      const { api, get, seen } = start();
      get('/api/visit');
      await api.settled();
      expect([seen, api.calls().length, document.cookie]).toEqual([[['first', {}]], 1, 'a=1']);
      api.setScenario('other');
      api.use({ ANY: { '/**': () => respond('override') } });
      expect(stored()).toBe(before);
    });
  }
});

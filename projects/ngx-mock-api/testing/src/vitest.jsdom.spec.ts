// Runs under Angular's Vitest runner with jsdom, here and in new apps.
import { HttpClient, httpResource } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defineMocks, disconnect, failWith, latency, pace, respond, sse } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { socket, withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom, map, of, retry } from 'rxjs';
import { afterEach, describe, expect, it, vi } from 'vitest';

const mocks = defineMocks({
  GET: {
    '/search': ({ query }) => respond(query.get('q')),
    '/slow': () => respond('slow').pipe(latency(300)),
    '/file': () => respond(new Blob(['héllo'], { type: 'text/plain' })),
    '/down': () => respond().pipe(disconnect()),
  },
  POST: {
    '/login': () => respond(null, { headers: { 'Set-Cookie': 'XSRF-TOKEN=t; Path=/' } }),
    '/upload': ({ body }) => {
      const { name, size } = (body as FormData).get('file') as File;
      return respond({ name, size });
    },
  },
});

function start(...providers: unknown[]) {
  TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }), providers] });
  const [api, http] = [TestBed.inject(MockApiController), TestBed.inject(HttpClient)];
  const seen: unknown[] = [];
  const get = (url: string) =>
    http.get(url).subscribe({ next: (body) => seen.push(body), error: ({ status }) => seen.push(status) });
  return { api, http, seen, get };
}

describe('under Vitest and jsdom', () => {
  afterEach(() => vi.useRealTimers());

  it('an answer without delay needs no clock, and a delay follows the fake one', async () => {
    vi.useFakeTimers();
    const { http, get, seen } = start();
    expect(await firstValueFrom(http.get('/search?q=a'))).toBe('a');
    get('/slow');
    vi.advanceTimersByTime(299);
    expect(seen).toEqual([]);
    vi.advanceTimersByTime(1);
    expect(seen).toEqual(['slow']);
    // Angular's own scheduler has timers waiting.
    const others = vi.getTimerCount();
    const request = get('/slow');
    expect(vi.getTimerCount()).toBeGreaterThan(others);
    request.unsubscribe();
    expect(vi.getTimerCount()).toBe(others);
  });

  it('hold and settled work with fake timers', async () => {
    vi.useFakeTimers();
    const { api, get, seen } = start();
    const release = api.hold('GET', '/search?q=a');
    for (const url of ['/search?q=a', '/search?q=ab', '/down']) get(url);
    await api.settled();
    release();
    await api.settled();
    expect(seen).toEqual(['ab', 0, 'a']);
  });

  it('a file is uploaded after a login', async () => {
    const { api, http } = start();
    const form = new FormData();
    form.append('file', new File(['a,b'], 'list.csv'));
    await firstValueFrom(http.post('/login', null));
    expect(await firstValueFrom(http.post('/upload', form))).toEqual({ name: 'list.csv', size: 3 });
    expect(api.expectOne('POST', '/upload').request.headers.get('X-XSRF-TOKEN')).toBe('t');
  });

  it('"when" asks a matcher', async () => {
    const { api, http } = start();
    const when = { body: expect.objectContaining({ tags: expect.arrayContaining(['b']) }) };
    api.use({ POST: { '/a': [{ when, handler: () => respond(true) }, { handler: () => respond(false) }] } });
    const post = (...tags: string[]) => firstValueFrom(http.post('/a', { tags }));
    expect([await post('a', 'b'), await post('a')]).toEqual([true, false]);
  });

  it('plain fetch is mocked, with a signal and a form of jsdom', async () => {
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }, withNetwork())] });
    TestBed.inject(MockApiController);
    const body = new FormData();
    body.append('file', new File(['a,b'], 'list.csv'));
    const response = await fetch('/upload', { method: 'POST', body, signal: new AbortController().signal });
    expect(await response.json()).toEqual({ name: 'list.csv', size: 3 });
  });

  it('a blob is read as each response type', async () => {
    const { http } = start();
    expect(await firstValueFrom(http.get('/file', { responseType: 'text' }))).toBe('héllo');
    expect((await firstValueFrom(http.get('/file', { responseType: 'blob' }))).size).toBe(6);
    expect((await firstValueFrom(http.get('/file', { responseType: 'arraybuffer' }))).byteLength).toBe(6);
  });

  it('a retry and an httpResource are answered', async () => {
    const { api, http } = start();
    api.use({ GET: { '/search': { times: 1, handler: ({ next }) => next().pipe(failWith(503)) } } });
    expect(await firstValueFrom(http.get('/search?q=a').pipe(retry(1)))).toBe('a');
    const resource = TestBed.runInInjectionContext(() => httpResource(() => '/search?q=b'));
    TestBed.tick();
    await TestBed.inject(ApplicationRef).whenStable();
    expect(resource.value()).toBe('b');
  });

  it('a failed expectation inside a handler fails verify()', async () => {
    const { api, get } = start();
    api.use({ GET: { '/a': ({ query }) => (expect(query.get('n')).toBe('2'), respond()) } });
    get('/a?n=1');
    await api.settled();
    expect(() => api.verify()).toThrow(/GET \/a failed .* expected '1' to be '2'/);
  });

  it('fake timers drive pace, for a socket and for an EventSource, which jsdom lacks', async () => {
    const words = of('a', 'b').pipe(pace(100));
    const mocks = {
      GET: { '/events': () => sse(words.pipe(map((data) => ({ data })))) },
      WS: { '/chat': () => socket(() => words) },
    };
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }, withSockets())] });
    const api = TestBed.inject(MockApiController);
    vi.useFakeTimers();
    const heard: string[] = [];
    for (const source of [new EventSource('/events'), new WebSocket('/chat')]) {
      source.addEventListener('message', (event) => heard.push((event as MessageEvent).data));
    }
    await api.settled();
    for (const expected of ['aa', 'aabb']) {
      vi.advanceTimersByTime(100);
      await api.settled();
      expect(heard.join('')).toBe(expected);
    }
  });

  it('HttpTestingController gets the rest', () => {
    const { get, seen } = start(provideHttpClientTesting());
    get('/other');
    TestBed.inject(HttpTestingController).expectOne('/other').flush('flushed');
    expect(seen).toEqual(['flushed']);
  });
});

import { HttpClient, HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { failWith, MockHandler, respond } from 'ngx-mock-api';
import { firstValueFrom, forkJoin, map, of, switchMap, throwError, timer } from 'rxjs';
import { startApp } from '../../spec-support/app';

const withHandler = (handler: any) => startApp({ mocks: { ANY: { '/a': handler as MockHandler } } });

describe('a body that JSON cannot carry', () => {
  const bodies: [() => unknown, RegExp][] = [
    [() => Promise.resolve(1), /Promise.*respond\(await promise\)/],
    [() => of(1), /Observable.*switchMap/],
    [() => new Response('a'), /Response.*await response.blob/],
    [() => new ReadableStream(), /ReadableStream/],
    [() => new URLSearchParams('a=1'), /URLSearchParams.*toString/],
    [() => new Map([['a', 1]]), /Map.*Object.fromEntries/],
    [() => ({ items: Promise.resolve([]) }), /"items" in its body .* Promise/],
    [() => [Promise.resolve(1)], /"0" in its body .* Promise/],
  ];
  for (const [body, advice] of bodies) {
    it(`is still a 200, with one warning: ${advice.source}`, async () => {
      const warned = spyOn(console, 'warn');
      const app = withHandler(() => respond(body()));
      expect([(await app.send('GET', '/a')).status, (await app.send('GET', '/a')).status]).toEqual([200, 200]);
      expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(new RegExp(`ANY /a .*${advice.source}`)));
    });
  }
});

describe('a handler that gives no answer', () => {
  const handlers: [() => unknown, RegExp][] = [
    [() => throwError(() => ({ status: 401 })), /threw \{"status":401\}.*failWith\(401/],
    [() => Promise.reject('denied'), /threw "denied".*failWith/],
    [() => of(1).pipe(map(() => respond(1))), /emitted an observable.*switchMap/],
    [() => of(1).pipe(map(async () => new HttpResponse())), /emitted a promise.*switchMap/],
    [() => ({ id: 7 }), /\{"id":7\}.*Return respond\(body\)/],
    [() => new Response('a'), /Response of fetch/],
  ];
  for (const [handler, message] of handlers) {
    it(`is told what it gave and what to write: ${message.source}`, async () => {
      spyOn(console, 'error');
      expect((await withHandler(handler).get('/a')).error).toMatch(message);
    });
  }
});

describe('a handler that requests its own URL', () => {
  const own = (http: HttpClient) => http.get('/a', { observe: 'response' });
  const loops: Record<string, (http: HttpClient) => unknown> = {
    'at once': own,
    'after an await': async (http) => (await Promise.resolve(), firstValueFrom(own(http))),
    'after a timer': (http) => timer(0).pipe(switchMap(() => own(http))),
    twice: (http) => forkJoin([own(http), own(http)]).pipe(map(([first]) => first)),
  };
  for (const [name, loop] of Object.entries(loops)) {
    it(`${name} ends in a 500 that points to passthrough()`, async () => {
      spyOn(console, 'error');
      let runs = 0;
      const { status, body } = await withHandler(() => (runs++, loop(inject(HttpClient)))).send('GET', '/a');
      expect([status, body.error, runs]).toEqual([500, jasmine.stringContaining('passthrough()'), 21]);
    });
  }

  it('is not confused with many equal requests of the app, or with one that asks another route', async () => {
    const other = () => timer(1).pipe(switchMap(() => respond(7)));
    const app = startApp({ mocks: { GET: { '/b': () => own(inject(HttpClient)), '/a': other } } });
    const bodies = await Promise.all(Array.from({ length: 50 }, () => app.get('/b')));
    expect(new Set(bodies)).toEqual(new Set([7]));
  });
});

describe('the log', () => {
  async function logOf(url: string, options: object = {}) {
    const [group, lines] = [spyOn(console, 'groupCollapsed'), spyOn(console, 'log')];
    const app = startApp({
      log: true,
      mocks: { POST: { '/api/a': ({ json }) => respond([json()]), '/**': ({ next }) => next() } },
    });
    const answer = app.send('POST', url, options);
    for (const request of app.backend.match(() => true)) request.flush(null);
    await answer;
    return [...group.calls.allArgs(), ...lines.calls.allArgs()].map(([, text]) => text).join('\n');
  }

  it('notes that the app sent its JSON as text', async () => {
    expect(await logOf('/api/a', { body: JSON.stringify({ n: 1 }) })).toContain('sent its JSON as text (text/plain)');
  });

  it('names a route on another origin, and the mend', async () => {
    expect(await logOf('http://b.test/api/a')).toMatch(
      /POST \/api\/a, which has another origin.*"base" with http:\/\/b.test/,
    );
  });

  it('names a route in another letter case, and the mend', async () => {
    expect(await logOf('/API/a')).toMatch(/POST \/api\/a, which has another letter case.*ignoreCase/);
  });

  it('has no hint for a request to another party', async () => {
    expect(await logOf('http://b.test/collect')).not.toContain('nearest');
  });
});

describe('a raw body behind a handler', () => {
  const raw = '{ "id": 9007199254740993, "price": 1.0 }';
  const headers = { 'Content-Type': 'application/json' };
  const behind = async (handler: MockHandler) => {
    const app = startApp({ mocks: [{ GET: { '/a': handler } }, { GET: { '/a': () => respond(raw, { headers }) } }] });
    await app.get('/a');
    return (app.api.calls()[0].answer as any).payload;
  };

  it('is not rewritten unless the handler changes it', async () => {
    expect(await behind(({ next }) => next().pipe(failWith(503, null, { rate: 0 })))).toBe(raw);
    expect(await behind(({ next }) => next().pipe(map((answer) => answer.clone({ status: 201 }))))).toBe(raw);
    expect(await behind(({ next }) => next<any>().pipe(map((answer) => (delete answer.body.id, answer))))).toBe(
      '{"price":1}',
    );
  });
});

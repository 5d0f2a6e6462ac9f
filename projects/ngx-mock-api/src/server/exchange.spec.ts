import { DOCUMENT } from '@angular/common';
import { HttpErrorResponse, HttpEventType, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { defineMocks, failWith, MockHandler, respond } from 'ngx-mock-api';
import { catchError, EMPTY, map, of, throwError } from 'rxjs';
import { pause, startApp } from '../../spec-support/app';

const withHandler = (handler: MockHandler) => startApp({ mocks: { ANY: { '/a': handler } } });

describe('a handler', () => {
  const response = new HttpResponse({ body: 1 });
  const forms: Record<string, MockHandler> = {
    'an observable': () => of(response, new HttpResponse({ body: 2 })),
    'a response': () => response,
    'a promise of a response': async () => response,
    'a promise of an observable': async () => of(response),
  };
  for (const [name, handler] of Object.entries(forms)) {
    it(`may return ${name}`, async () => expect(await withHandler(handler).get('/a')).toBe(1));
  }

  const error = new HttpErrorResponse({ status: 404, error: { code: 1 } });
  const failures: Record<string, MockHandler> = {
    'a non-2xx response': () => new HttpResponse({ status: 404, body: { code: 1 } }),
    'an emitted error response': () => of(error),
    'an error notification': () => throwError(() => error),
    'a rejection': () => Promise.reject(error),
    'a throw': () => {
      throw error;
    },
  };
  for (const [name, handler] of Object.entries(failures)) {
    it(`fails the request with ${name}`, async () => {
      const { status, statusText, body } = await withHandler(handler).send('GET', '/a');
      expect([status, statusText, body]).toEqual([404, 'Not Found', { code: 1 }]);
    });
  }

  const cycle: any = {};
  cycle.self = cycle;
  const broken: [any, RegExp][] = [
    [() => JSON.parse('{'), /JSON/],
    [() => Promise.reject(new Error('late')), /late/],
    [() => undefined, /gave undefined, which is no HttpResponse. Return respond/],
    [() => of([1]), /gave an array/],
    [() => EMPTY, /completed without an answer/],
    [() => respond(cycle), /cannot be serialised.*circular/s],
    [() => respond({ n: 1n }), /cannot be serialised.*BigInt/],
    [() => respond(() => 1), /cannot be serialised.*a function/],
    [() => respond(1, { headers: { 'X-A': 'a\r\nSet-Cookie: b=1' } }), /header "x-a" cannot be sent/],
    [() => new HttpResponse({ status: 99 }), /status is 99/],
    [() => respond(1).pipe(failWith(500, null, { rate: 30 })), /rate is 30. Give a share from 0 to 1/],
  ];
  for (const [handler, message] of broken) {
    it(`that is broken gives a 500 and a console error: ${message.source}`, async () => {
      const logged = spyOn(console, 'error');
      const { status, body } = await withHandler(handler).send('GET', '/a');
      expect(status).toBe(500);
      expect(logged).toHaveBeenCalledTimes(1);
      for (const text of [body.error, logged.calls.argsFor(0)[0]]) {
        expect(text).toContain('ANY /a');
        expect(text).toMatch(message);
      }
    });
  }

  it('runs in an injection context, once for each subscription', async () => {
    let runs = 0;
    const request = withHandler(() => respond((runs += inject(DOCUMENT) === document ? 1 : 0))).http.get('/a');
    expect(runs).toBe(0);
    request.subscribe();
    request.subscribe();
    expect(runs).toBe(2);
  });

  it('shares no object with the app, in either direction', async () => {
    const [sent, stored] = [{ n: 1 }, { at: new Date(0), gone: undefined }];
    const app = withHandler(({ json }) => ((json<typeof sent>().n = 2), respond(stored)));
    expect((await app.send('POST', '/a', { body: sent })).body).toEqual({ at: '1970-01-01T00:00:00.000Z' });
    expect(sent.n).toBe(1);
  });

  it('can answer with a plain string, whatever it looks like', async () => {
    for (const text of ['hello', '123', '', '{"a":1}']) {
      const app = withHandler(() => respond(text));
      const response = await new Promise((resolve) => app.http.get('/a').subscribe(resolve));
      expect([response, await app.get('/a', { responseType: 'text' })]).toEqual([text, text]);
    }
  });
});

describe('next()', () => {
  it('lets a guard in an earlier set decide', async () => {
    const guard = defineMocks({
      ANY: { '/**': ({ headers, next }) => (headers.has('Authorization') ? next() : respond(null, { status: 401 })) },
    });
    const app = startApp({ mocks: [guard, { GET: { '/a': () => respond(1) } }] });
    expect((await app.send('GET', '/a')).status).toBe(401);
    expect(await app.get('/a', { headers: { Authorization: 'x' } })).toBe(1);
  });

  it('gives a copy to reshape, and raw JSON parsed', async () => {
    const list = [1];
    const raw = () => respond('[ 1 ]', { headers: { 'Content-Type': 'application/json' } });
    const grow: MockHandler = ({ next }) => next<number[]>().pipe(map((answer) => (answer.body!.push(2), answer)));
    const app = startApp({ mocks: [{ GET: { '/*': grow } }, { GET: { '/a': () => respond(list), '/raw': raw } }] });
    expect([await app.get('/a'), await app.get('/raw'), list]).toEqual([[1, 2], [1, 2], [1]]);
  });

  it('reports a non-2xx answer as an error', async () => {
    const recover: MockHandler = ({ next }) => next().pipe(catchError((error) => respond([error.name, error.error])));
    const app = startApp({ mocks: { GET: { '/a': recover, '/*': () => respond('gone', { status: 410 }) } } });
    expect(await app.get('/a')).toEqual(['HttpErrorResponse', 'gone']);
  });

  it('does nothing until it is subscribed', async () => {
    const app = withHandler(({ next, passthrough }) => (next(), passthrough(), respond(1)));
    expect(await app.get('/a')).toBe(1);
    app.backend.verify();
  });
});

describe('passthrough()', () => {
  it('never parses a real answer twice', async () => {
    const app = withHandler(({ passthrough }) => passthrough().pipe(map((real) => real.clone({ status: 201 }))));
    const answer = app.send('GET', '/a');
    app.backend.expectOne('/a').flush('123', { headers: { 'Content-Type': 'application/json' } });
    expect(await answer).toEqual(jasmine.objectContaining({ status: 201, body: '123' }));
  });

  it('relays the real progress events, and one Sent', async () => {
    const app = withHandler(async ({ passthrough }) => passthrough({ url: '/b' }));
    const types: number[] = [];
    app.http.request(new HttpRequest('GET', '/a')).subscribe((event) => types.push(event.type));
    await pause();
    const real = app.backend.expectOne('/b');
    real.event({ type: HttpEventType.DownloadProgress, loaded: 1 });
    real.flush(1);
    expect(types).toEqual([HttpEventType.Sent, HttpEventType.DownloadProgress, HttpEventType.Response]);
  });

  it('is cancelled with the request', () => {
    const app = withHandler(({ passthrough }) => passthrough().pipe(map((real) => real)));
    app.http.get('/a').subscribe().unsubscribe();
    expect(app.backend.expectOne('/a').cancelled).toBeTrue();
  });
});

describe('an unhandled request', () => {
  const handler = () => respond(1);
  const mocks = defineMocks({
    GET: { '/api/users/:id': handler, 'https://b.test/cars': handler, '/api/find?v=2': handler },
    POST: { '/api/login': { when: { body: { ok: true } }, handler } },
  });

  it('reaches the real backend untouched and without the delay', () => {
    const app = startApp({ mocks, delay: 5000 });
    const request = new HttpRequest('POST', '/other', { n: 1 });
    const seen: unknown[] = [];
    app.http.request(request).subscribe((event) => seen.push(event));
    const [real, body] = [app.backend.expectOne('/other'), { n: 2 }];
    real.flush(body);
    expect(real.request).toBe(request);
    expect((seen[1] as HttpResponse<unknown>).body).toBe(body);
  });

  it('is always passed on when it is no http URL', () => {
    const app = startApp({ mocks: { ANY: { '*/**': handler } }, onUnhandled: 'error' });
    for (const url of ['data:text/plain,a', `blob:${location.origin}/1`, 'http://']) app.http.get(url).subscribe();
    expect(app.backend.match(() => true).length).toBe(3);
  });

  const hints = [
    ['PUT', '/api/users/1', 'GET /api/users/:id, which has another method'],
    ['GET', '/cars', 'GET https://b.test/cars, which has another origin'],
    ['GET', '/api/usres/1', 'GET /api/users/:id, which has another spelling'],
    ['GET', '/api/find', 'GET /api/find?v=2, which has another query'],
    ['POST', '/api/login', 'POST /api/login, whose "when.body" did not match'],
    ['GET', '/api/v1/users/1', 'GET /api/users/:id, which has another path'],
    ['GET', '/api/users/1234567/tags', 'No route comes near it'],
    ['GET', '/api/rules/1234567', 'No route comes near it'],
    ['GET', '/something/else/entirely', 'No route comes near it'],
  ];
  for (const [method, url, hint] of hints) {
    it(`is a 501 under 'error' that says: ${hint}`, async () => {
      const logged = spyOn(console, 'error');
      const { status, body } = await startApp({ mocks, onUnhandled: 'error' }).send(method, url);
      expect([status, body.error]).toEqual([501, jasmine.stringContaining(hint)]);
      expect(logged).toHaveBeenCalledOnceWith(body.error);
    });
  }

  it('is answered by the GET route if it is a HEAD that would be refused, and else goes on', async () => {
    const table = { GET: { '/a': () => respond([1]) } };
    const { status, headers } = await startApp({ mocks: table, onUnhandled: 'error' }).send('HEAD', '/a');
    expect([status, headers.get('Content-Length')]).toEqual([200, '3']);
    const app = startApp({ mocks: table });
    app.http.head('/a').subscribe();
    expect(app.backend.expectOne('/a').request.method).toBe('HEAD');
  });

  it('follows the policy that a function chooses', () => {
    const warned = spyOn(console, 'warn');
    const app = startApp({
      mocks,
      onUnhandled: ({ url }) => (url.pathname === '/api/user/1' ? 'warn' : 'passthrough'),
    });
    for (const url of ['/logo.svg', '/api/user/1']) app.http.get(url).subscribe();
    expect(app.backend.match(() => true).length).toBe(2);
    expect(warned).toHaveBeenCalledOnceWith(jasmine.stringContaining('GET /api/users/:id'));
  });
});

describe('the console log', () => {
  it('has one collapsed group for each request, in which a URL is no format', async () => {
    const group = spyOn(console, 'groupCollapsed');
    const [lines, end] = [spyOn(console, 'log'), spyOn(console, 'groupEnd')];
    await startApp({ mocks: { GET: { '/:a': () => respond({ n: 1 }) } }, log: undefined }).get('/%c');
    expect(group).toHaveBeenCalledOnceWith('%s', `[ngx-mock-api] GET ${location.origin}/%c → 200 (mocked)`);
    expect(lines).toHaveBeenCalledWith('Answer', jasmine.objectContaining({ body: { n: 1 } }));
    expect(end).toHaveBeenCalledTimes(1);
  });
});

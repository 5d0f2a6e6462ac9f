import { HttpClient, HttpEventType, provideHttpClient } from '@angular/common/http';
import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import fc from 'fast-check';
import { latency, MockApi, MockApiConfig, MockHandler, pace, provideMockApi, sse, stream } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { concat, finalize, from, interval, NEVER, Observable, of, range, Subject, tap, throwError } from 'rxjs';
import { pause, until } from '../../spec-support/app';

function start(handler: MockHandler, config: MockApiConfig = {}, providers: unknown[] = []) {
  const mocks = provideMockApiTesting({ mocks: { GET: { '/a': handler } }, ...config }, withNetwork(), withSockets());
  TestBed.resetTestingModule().configureTestingModule({ providers: [providers, mocks] });
  return TestBed.inject(MockApiController);
}

function listen() {
  const heard: unknown[] = [];
  const subscription = TestBed.inject(HttpClient)
    .get('/a', { observe: 'events', reportProgress: true, responseType: 'text' })
    .subscribe({
      next: (event: any) => event.type >= HttpEventType.DownloadProgress && heard.push(event.partialText ?? 'end'),
      error: ({ status }) => heard.push(status),
    });
  return { heard, subscription };
}

const text = async () => (await fetch('/a')).text();

describe('stream', () => {
  it('sends text and bytes as they are, and anything else as a line of JSON', async () => {
    const row = { id: 1 };
    const rows = new Observable((subscriber) => {
      for (const value of ['a', new Uint8Array([98]), new Blob(['c']), '', row, null]) subscriber.next(value);
      row.id = 2;
      subscriber.complete();
    });
    const api = start(() => stream(rows));
    expect(await text()).toBe('abc{"id":1}\nnull\n');
    expect(api.expectOne('GET', '/a').connection!.closing).toEqual({ by: 'mock', code: 1000, reason: '' });
  });

  it('takes a list, a promise, a generator, an async generator and a ReadableStream', async () => {
    const sources = [
      ['a', 'b'],
      Promise.resolve('ab'),
      (function* () {
        yield* 'ab';
      })(),
      (async function* () {
        yield* 'ab';
      })(),
      new Response('ab').body!,
    ];
    for (const source of sources) {
      start(() => stream(source));
      expect(await text()).toBe('ab');
    }
  });

  it('takes the options of respond, and survives a handler before it', async () => {
    const api = start(() => stream(['a'], { status: 201, headers: { 'X-Id': '7' } }));
    api.use({ GET: { '/a': ({ next }) => next().pipe(latency(1)) } });
    const response = await fetch('/a');
    expect([response.status, response.headers.get('X-Id'), await response.text()]).toEqual([201, '7', 'a']);
    expect(api.expectOne('GET', '/a').answer!.body).toBe('a');
  });

  it('says what to give in place of what is no source', () => {
    expect(() => stream((() => of(1)) as never)).toThrowError(/is a function\. Give what it returns: call it/);
    expect(() => sse({ data: 1 } as never)).toThrowError(/Give an observable, a list or a generator/);
  });

  it('breaks after the chunks before an error, and reports that error', async () => {
    const api = start(() =>
      stream(
        concat(
          of('one'),
          throwError(() => new Error('no disk')),
        ),
      ),
    );
    const { heard } = listen();
    await api.settled();
    expect(heard).toEqual(['one', 0]);
    expect(() => api.verify()).toThrowError(/GET \/a failed on .*no disk/);
  });

  it('trickles under a bandwidth, however small its chunks are', fakeAsync(() => {
    const mocks = { GET: { '/a': { bandwidth: 10_000, handler: () => stream('x'.repeat(100)) } } };
    start(() => NEVER, { mocks });
    const { heard } = listen();
    tick(5);
    expect(heard.at(-1)).toBe('x'.repeat(54));
    tick(5);
    expect(heard.at(-1)).toBe('end');
  }));

  const endings: Record<string, (api: MockApiController, cancel: () => void) => void> = {
    'the app cancels': (_, cancel) => cancel(),
    'the mocks are reset': (api) => api.reset(),
    'the scenario changes': (api) => api.setScenario('other'),
    'the injector is destroyed': () => TestBed.resetTestingModule(),
  };
  for (const [ending, end] of Object.entries(endings)) {
    it(`leaves no timer or subscription when ${ending}`, fakeAsync(
      () => {
        const stopped = jasmine.createSpy();
        const api = start(() => stream(interval(10).pipe(pace(25), finalize(stopped))), { scenarios: { other: [] } });
        const { heard, subscription } = listen();
        tick(100);
        expect(heard.length).toBe(3);
        api.expectOpen('GET', '/a').send('on its way');
        end(api, () => subscription.unsubscribe());
        expect(stopped).toHaveBeenCalled();
        // For Angular's own scheduler. Without a flush, fakeAsync then fails for any timer that is left.
        tick();
        expect(heard.join()).not.toContain('on its way');
      },
      { flush: false },
    ));
  }

  it("keeps its source's timers out of Angular's zone, and gives the app its chunks inside", async () => {
    const zones: boolean[] = [];
    const source = interval(1).pipe(tap(() => zones.push(NgZone.isInAngularZone())));
    start(() => stream(source), {}, [provideZoneChangeDetection()]);
    const inApp = await new Promise((resolve) =>
      TestBed.inject(NgZone).run(() =>
        TestBed.inject(HttpClient)
          .get('/a', { observe: 'events', reportProgress: true })
          .subscribe(({ type }) => type === HttpEventType.DownloadProgress && resolve(NgZone.isInAngularZone())),
      ),
    );
    expect([zones[0], inApp]).toEqual([false, true]);
  });
});

describe('a stream to a slow reader', () => {
  it('has a generator wait, and stops it when the reader cancels', async () => {
    let made = 0;
    let isStopped = false;
    function* million() {
      try {
        for (; made < 1_000_000; made++) yield 'x'.repeat(1000);
      } finally {
        isStopped = true;
      }
    }
    const api = start(() => stream(million()));
    const reader = (await fetch('/a')).body!.getReader();
    await api.settled();
    await pause(30);
    expect(made).toBeLessThan(70);
    for (let read = 0; read < 3_000_000;) read += (await reader.read()).value!.length;
    expect(made).toBeLessThan(3070);
    expect(api.expectOpen('GET', '/a').messages.length).toBe(1000);
    await reader.cancel();
    expect(isStopped).toBeTrue();
  });

  for (const [name, source] of Object.entries({
    'many values': () => range(Infinity),
    'many values before pace': () => range(Infinity).pipe(pace(1)),
    'many bytes': () => from(Array(40).fill(new Uint8Array(2 ** 20))),
  })) {
    it(`is broken at the limit where an observable gives too ${name}`, async () => {
      const api = start(() => stream(source()));
      await expectAsync(text()).toBeRejectedWithError(TypeError);
      expect(() => api.verify()).toThrowError(/more than 100000 values or 32 MB ahead of the reader/);
    });
  }

  it('gives up its messages when the log is full', async () => {
    const mocks = { GET: { '/a': () => stream(concat(of(new Uint8Array(2 ** 24 + 1)), NEVER)) } };
    TestBed.configureTestingModule({ providers: [provideHttpClient(), provideMockApi({ mocks, log: false })] });
    const kept = () =>
      TestBed.inject(MockApi)
        .calls()
        .map(({ connection }) => connection?.messages.length);
    listen();
    listen();
    await until(() => kept()[1]);
    expect(kept()).toEqual([0, 1]);
  });
});

describe('pace', () => {
  it('spaces values and the ending, and waits no longer for a late value', fakeAsync(() => {
    const source = new Subject<string>();
    const seen: string[] = [];
    const started = Date.now();
    const note = (what: string) => seen.push(`${what} at ${Date.now() - started}`);
    source.pipe(pace(40)).subscribe({ next: note, complete: () => note('end') });
    source.next('a');
    source.next('b');
    tick(200);
    source.next('c');
    source.complete();
    tick(200);
    expect(seen).toEqual(['a at 40', 'b at 80', 'c at 240', 'end at 280']);
  }));

  it('draws each gap from a range, and refuses a bad one', fakeAsync(() => {
    spyOn(Math, 'random').and.returnValues(0, 1, 0.5);
    const times: number[] = [];
    const started = Date.now();
    of(1, 2)
      .pipe(pace({ min: 10, max: 30 }))
      .subscribe(() => times.push(Date.now() - started));
    tick(100);
    expect(times).toEqual([10, 40]);
    expect(() => pace(-1)).toThrowError(/milliseconds from 0/);
  }));
});

describe('sse', () => {
  it('writes each field', async () => {
    start(() => sse([{ data: { a: 1 }, event: 'row', id: 7, retry: 500, comment: 'one\ntwo' }, { comment: 'alive' }]));
    expect(await text()).toBe(': one\n: two\nevent: row\nid: 7\nretry: 500\ndata: {"a":1}\n\n: alive\n\n');
  });

  it('lets no data or comment forge an event or a field', async () => {
    const parts = fc.constantFrom('\n', '\r', '\r\n', '\n\n', ' ', ':', 'a', '\u2028', 'event: x', 'id: 9', 'data: b');
    const texts = fc.sample(fc.string({ unit: parts }), { seed: 1, numRuns: 200 });
    const api = start(() =>
      sse(
        concat(
          texts.map((data) => ({ data, comment: data })),
          NEVER,
        ),
      ),
    );
    const source = new EventSource('/a');
    const heard: unknown[] = [];
    source.onmessage = ({ data, lastEventId }) => heard.push(data + lastEventId);
    await api.settled();
    expect(heard).toEqual(texts.map((data) => data.replace(/\r\n?/g, '\n')));
  });

  for (const [event, why] of [
    [{ data: 1, event: 'a\ndata: b' }, /"event" is .* Give text on one line/],
    [{ data: 1, id: '1\r' }, /"id" is .* Give text on one line/],
    [{ retry: '1\n' }, /"retry" is .* Give whole milliseconds/],
    [{ text: 'a' }, /\{"text":"a"\} is no event\. Give \{ data \}/],
    ['word', /"word" is no event/],
  ] as const) {
    it(`refuses ${JSON.stringify(event)}`, async () => {
      const api = start(() => sse([event as never]));
      await expectAsync(text()).toBeRejected();
      expect(() => api.verify()).toThrowError(why);
    });
  }

  it('is reconnected to after three seconds, and no longer once the injector has gone', fakeAsync(
    () => {
      const api = start(({ headers }) => sse([{ data: 'a', id: Number(headers.get('Last-Event-ID')) + 1 }]));
      const source = new EventSource('/a');
      const ids: string[] = [];
      source.onmessage = ({ lastEventId }) => ids.push(lastEventId);
      tick(2999);
      expect(ids).toEqual(['1']);
      tick(1);
      expect([ids, api.calls().length]).toEqual([['1', '2'], 2]);
      TestBed.resetTestingModule();
      expect(source.readyState).toBe(EventSource.CLOSED);
    },
    { flush: false },
  ));
});

describe('a spec with an open stream', () => {
  it('settles, with what was on its way delivered', async () => {
    const news = new Subject<string>();
    const api = start(() => stream(news));
    const { heard } = listen();
    await api.settled();
    news.next('one ');
    api.expectOpen('GET', '/a').send('two');
    await api.settled();
    expect(heard).toEqual(['one ', 'one two']);
    api.expectOpen('GET', '/a').close();
    await api.settled();
    expect(heard.at(-1)).toBe('end');
    expect(() => api.expectOpen('GET', '/a')).toThrowError(/Expected one open GET \/a, but found 0/);
    expect(() => api.expectOne('GET', '/a').connection!.send('late')).toThrowError(/has ended/);
  });

  it('settles though the source never pauses', async () => {
    function* endless() {
      for (;;) yield 'x';
    }
    const api = start(() => stream(endless()));
    const { heard } = listen();
    await api.settled();
    expect(heard.length).toBeGreaterThan(900);
  });
});

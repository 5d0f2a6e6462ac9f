// Uses of plain fetch and XMLHttpRequest that lean on the platform's own rules. The real server gives each right value.
import { TestBed } from '@angular/core/testing';
import { forwardTo, MockApi, MockHandler, provideMockApi, respond } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { firstValueFrom, map, ReplaySubject } from 'rxjs';
import { Plan, urlOf } from './answer-plan';
import { addressOf, bothTraces, describeValue } from './compare';

const ECHO = urlOf({ echo: true });
const typed = (type: string) => ({ 'Content-Type': type });
const outcomeOf = (task: () => unknown) => (async () => task())().then(describeValue, (error) => error?.name ?? error);
const echoed = async (...args: Parameters<typeof fetch>) => (await fetch(...args)).json();
const ended = (xhr: XMLHttpRequest) => new Promise((resolve) => xhr.addEventListener('loadend', resolve));
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function sent(plan: Plan, prepare?: (xhr: XMLHttpRequest) => void, body?: any) {
  const xhr = new XMLHttpRequest();
  xhr.open(body ? 'POST' : 'GET', urlOf(plan));
  prepare?.(xhr);
  xhr.send(body);
  return xhr;
}

async function read(plan: Plan, afterSend?: (xhr: XMLHttpRequest) => void) {
  const xhr = sent(plan);
  afterSend?.(xhr);
  const { type } = (await ended(xhr)) as Event;
  return [type, xhr.status, await describeValue(xhr.response)];
}

async function uploadEvents(plan: Plan, prepare?: (xhr: XMLHttpRequest) => void) {
  const xhr = sent(plan, prepare, 'a body');
  const heard: string[] = [];
  for (const type of ['progress', 'load', 'error', 'loadend'])
    xhr.upload.addEventListener(type, () => heard.push(type));
  await ended(xhr);
  return heard;
}

const uses: Record<string, () => unknown> = {
  'fetch is aborted after its headers': async () => {
    const controller = new AbortController();
    const response = await fetch(urlOf({ json: [1] }), { signal: controller.signal });
    const copy = response.clone();
    controller.abort();
    return [await outcomeOf(() => response.json()), await outcomeOf(() => copy.body!.getReader().read())];
  },
  'fetch is aborted before it starts': async () => {
    const order: string[] = [];
    const rejected = fetch(ECHO, { signal: AbortSignal.abort() }).catch(() => order.push('rejected'));
    await Promise.resolve().then(() => order.push('next microtask'));
    await rejected;
    return order;
  },
  'fetch is aborted after its body is read': async () => {
    const controller = new AbortController();
    const body = await echoed(urlOf({ json: [1] }), { signal: controller.signal });
    controller.abort();
    return body;
  },
  'one Request is fetched twice': async () => {
    const request = new Request(ECHO, { method: 'POST', body: 'once' });
    const first = echoed(request);
    return [request.bodyUsed, await outcomeOf(() => fetch(request)), await first];
  },
  'fetch has bad options': () =>
    Promise.all(
      [
        { method: 'TRACE' },
        { method: 'a b' },
        { mode: 'navigate' },
        { cache: 'nope' },
        { headers: { 'a b': '1' } },
      ].map((init) => outcomeOf(() => fetch(ECHO, init as RequestInit))),
    ),
  'the URL of fetch has a password': () => outcomeOf(() => fetch(`http://user:pw@${location.host}${ECHO}`)),
  'the headers of a Response are changed': async () => {
    const { headers } = await fetch(ECHO);
    return Promise.all(
      [() => headers.set('a', 'b'), () => headers.append('a', 'b'), () => headers.delete('a')].map(outcomeOf),
    );
  },
  'a Request comes from another window': async () => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    const Other: typeof Request = (frame.contentWindow as any).Request;
    return echoed(new Other(location.origin + ECHO, { method: 'PUT', body: 'far' })).finally(() => frame.remove());
  },
  'a header is outside Latin-1': async () => {
    const headers = { 'X-File-Name': '報告.pdf' };
    return (await fetch(urlOf({ json: 1, headers }))).headers.get('X-File-Name');
  },
  'a redirect has no Location': () =>
    Promise.all(
      (['manual', 'error'] as const).map((redirect) =>
        outcomeOf(async () => (await fetch(urlOf({ status: 302 }), { redirect })).type),
      ),
    ),
  'a GET is answered by 303': () =>
    echoed(urlOf({ status: 303, headers: { Location: ECHO } }), { headers: typed('a/b') }),
  'the integrity of a body is asked for': () =>
    Promise.all(
      ['sha256-a4ayc/80/OGda4BO/1o/V0etpOqiLx1JwB5S3beHW0s=', `sha256-${'A'.repeat(43)}=`].map((integrity) =>
        outcomeOf(() => echoed(urlOf({ json: 1 }), { integrity })),
      ),
    ),
  'responseType is set after send': () => read({ bytes: [0, 255] }, (xhr) => (xhr.responseType = 'arraybuffer')),
  'responseType is set too late': async () => {
    const xhr = sent({ json: 1 });
    const refusal = await outcomeOf(() => (xhr.withCredentials = true));
    await ended(xhr);
    return [
      refusal,
      await outcomeOf(() => (xhr.responseType = 'json')),
      await outcomeOf(() => xhr.overrideMimeType('a/b')),
    ];
  },
  'the upload gets a listener only after send': () => uploadEvents({}),
  'the upload of a failing request gets a listener only after send': () => uploadEvents({ drop: true }),
  'the upload has one handler before send, and gets more after': () =>
    uploadEvents({}, ({ upload }) => (upload.onload = () => undefined)),
  'the upload is looked at before send, and gets a listener after': () => uploadEvents({}, ({ upload }) => upload),
  'the upload gets its listener during loadstart': () =>
    uploadEvents({}, (xhr) => (xhr.onloadstart = () => (xhr.upload.onload = () => undefined))),
  'a request that failed is sent again, and its upload gets a listener only then': async () => {
    const xhr = sent({ drop: true }, undefined, 'a body');
    await ended(xhr);
    xhr.open('POST', urlOf({}));
    xhr.send('a body');
    const onLoad = (xhr.upload.onload = jasmine.createSpy());
    await ended(xhr);
    return onLoad.calls.count();
  },
  'timeout is set after send': () => read({ hang: true }, (xhr) => (xhr.timeout = 20)),
  'overrideMimeType is called after send': () =>
    read({ bytes: [99, 233], headers: typed('text/plain') }, (xhr) =>
      xhr.overrideMimeType('text/plain; charset=latin1'),
    ),
  'text has a UTF-16 byte-order mark': () =>
    read({ bytes: [255, 254, 233, 0], headers: typed('text/plain; charset=utf-8') }),
  'XML declares its charset': () => {
    const bytes = [...'<?xml version="1.0" encoding="windows-1252"?><a>\xe9</a>'].map((each) => each.charCodeAt(0));
    return read({ bytes, headers: typed('application/xml') });
  },
  'a document, and text with a wrong charset, are sent': async () => {
    const wrong = (xhr: XMLHttpRequest) => xhr.setRequestHeader('Content-Type', 'text/plain;charset=latin1');
    const page = new DOMParser().parseFromString('<!doctype html><p>é', 'text/html');
    const requests = [sent({ echo: true }, undefined, page), sent({ echo: true }, wrong, 'é')];
    await Promise.all(requests.map(ended));
    return requests.map(({ responseText }) => JSON.parse(responseText));
  },
};

describe('a mock and a real server give the same where', () => {
  for (const [name, use] of Object.entries(uses)) {
    it(name, async () => {
      const { real, mocked, outcomes } = await bothTraces({ plan: {} }, async () => [await use()], [], withNetwork());
      expect(mocked).toEqual(real);
      expect(outcomes).not.toContain('unhandled');
    });
  }
});

describe('under withNetwork()', () => {
  function start(handler: MockHandler, route = {}, pattern = '/**') {
    const mocks = { ANY: { [pattern]: { handler, ...route } } };
    TestBed.configureTestingModule({ providers: [provideMockApi({ mocks, log: false }, withNetwork())] });
    return TestBed.inject(MockApi);
  }
  const delayed = () => start(({ passthrough }) => passthrough(), { delay: 1 });

  it('a handler sees no header that only the browser may set', async () => {
    start(({ headers }) => respond(headers.keys().sort()));
    const headers = { Cookie: 'a=1', Origin: 'https://b.test', 'Content-Length': '9', 'X-Own': '1' };
    const xhr = sent({}, (each) =>
      Object.entries(headers).forEach(([name, value]) => each.setRequestHeader(name, value)),
    );
    await ended(xhr);
    for (const names of [JSON.parse(xhr.response), await echoed('/a', { headers })])
      expect(names).toEqual(['accept', 'x-own']);
  });

  it('a Request with a form and a type without its boundary is mocked', async () => {
    start(({ body }) => respond([...(body as any)]));
    const body = new FormData();
    body.append('a', '1');
    expect(await echoed(new Request('/a', { method: 'POST', body, headers: typed('multipart/form-data') }))).toEqual([
      ['a', '1'],
    ]);
  });

  it("a path of the app that looks like a dev server's is mocked", async () => {
    const api = start(() => respond(1), {}, '/api/**');
    expect(await echoed('/api/users/@ng')).toBe(1);
    await fetch('/@ng/component');
    expect(api.calls().length).toBe(1);
  });

  it('a bare string is a JSON string to an XMLHttpRequest that asks for JSON', async () => {
    start(() => respond('hello'));
    expect([await read({}, (xhr) => (xhr.responseType = 'json')), await read({})].map(([, , body]) => body)).toEqual([
      'hello',
      'hello',
    ]);
  });

  const unmatched = { GET: { '/other': () => respond(1) } };
  for (const [when, mocks] of Object.entries({ 'at once': unmatched, later: () => pause(5).then(() => unmatched) })) {
    it(`a simple POST to another origin that is passed on ${when} gets a preflight only for the app's listener`, async () => {
      // This status fails a preflight.
      const url = addressOf({
        plan: { status: 404, headers: { 'Access-Control-Allow-Origin': '*' } },
        otherOrigin: true,
      });
      const post = async (listensTo: (xhr: XMLHttpRequest) => EventTarget) => {
        const [xhr, onStart] = [new XMLHttpRequest(), jasmine.createSpy()];
        listensTo(xhr).addEventListener('loadstart', onStart);
        xhr.open('POST', url);
        xhr.send('a body');
        await ended(xhr);
        return { status: xhr.status, starts: onStart.calls.count() };
      };
      const both = () => Promise.all([post((xhr) => xhr), post((xhr) => xhr.upload)]);
      const real = await both();
      expect(real.map(({ status }) => status)).toEqual([404, 0]);
      TestBed.configureTestingModule({ providers: [provideMockApi({ mocks, log: false }, withNetwork())] });
      TestBed.inject(MockApi);
      expect(await both()).toEqual(real);
    });
  }

  it('the upload of a request that is passed on is reported to late listeners as without mocks', async () => {
    const otherOrigin = addressOf({ plan: { headers: { 'Access-Control-Allow-Origin': '*' } }, otherOrigin: true });
    const addsAndRemoves = (xhr: XMLHttpRequest) => {
      const listener = () => undefined;
      xhr.open('POST', otherOrigin);
      xhr.upload.addEventListener('progress', listener);
      xhr.upload.removeEventListener('progress', listener);
    };
    const all = () =>
      Promise.all(
        [undefined, (xhr: XMLHttpRequest) => xhr.upload, addsAndRemoves].map((prepare) => uploadEvents({}, prepare)),
      );
    const real = await all();
    expect(real).toEqual([[], ['progress', 'load', 'loadend'], []]);
    start(() => respond(1), {}, '/other');
    expect(await all()).toEqual(real);
  });

  it('an upload starts once for each send, whether it is passed on at once or later', async () => {
    const loaded = new ReplaySubject<typeof unmatched>();
    const mocks = () => firstValueFrom(loaded);
    TestBed.configureTestingModule({ providers: [provideMockApi({ mocks, log: false }, withNetwork())] });
    TestBed.inject(MockApi);
    const [xhr, onStart] = [new XMLHttpRequest(), jasmine.createSpy()];
    xhr.upload.addEventListener('loadstart', onStart);
    // A dev server's URL does not wait for the mocks to load.
    xhr.open('POST', '/@ng/component');
    xhr.send('a body');
    await ended(xhr);
    xhr.open('POST', ECHO);
    xhr.send('a body');
    loaded.next(unmatched);
    await ended(xhr);
    expect([xhr.status, onStart.calls.count()]).toEqual([200, 2]);
  });

  it('an abort ends a streamed upload', async () => {
    start(() => respond(1));
    const [controller, cancel] = [new AbortController(), jasmine.createSpy()];
    const init = { method: 'POST', body: new ReadableStream({ cancel }), duplex: 'half', signal: controller.signal };
    const outcome = outcomeOf(() => fetch('/a', init));
    await pause(5);
    controller.abort();
    expect(await outcome).toBe('AbortError');
    expect(cancel).toHaveBeenCalled();
  });

  it('an abort ends the real request behind a delayed passthrough()', async () => {
    const real = spyOn(window, 'fetch').and.returnValue(new Promise(() => undefined));
    delayed();
    sent({}).abort();
    expect(real.calls.argsFor(0)[1]?.signal?.aborted).toBeTrue();
    TestBed.resetTestingModule();
  });

  for (const headers of [typed('text/event-stream'), { 'Content-Length': ['7', '7'] }]) {
    it(`a delayed passthrough() gives an XMLHttpRequest a body with ${JSON.stringify(headers)}`, async () => {
      const plan = { text: 'data: 1', headers };
      const real = await read(plan);
      delayed();
      expect(await read(plan)).toEqual(real);
    });
  }

  const payloads: [string, number[]][] = [
    ['application/x-www-form-urlencoded', [255, 0, 128]],
    ['text/csv; charset=latin1', [99, 233]],
    ['text/csv', [239, 187, 191, 97]],
  ];
  for (const [type, bytes] of payloads) {
    it(`bytes of the type ${type} are forwarded as they are`, async () => {
      start(forwardTo('/conformance', { '^/far': '' }), {}, '/far/**');
      const init = { method: 'PUT', body: new Uint8Array(bytes), headers: typed(type) };
      expect(await echoed(urlOf({ echoBytes: true }).replace('/conformance', '/far'), init)).toEqual(bytes);
    });
  }

  it('a handler reads such bytes as text, and a real answer that it leaves as it is keeps its bytes', async () => {
    const headers = typed('text/csv; charset=latin1');
    let seen: unknown;
    start(({ body, passthrough }) => ((seen = body), passthrough().pipe(map((real) => real.clone({ status: 201 })))));
    const response = await fetch(urlOf({ bytes: [233], headers }), {
      method: 'PUT',
      body: new Uint8Array([99, 233]),
      headers,
    });
    expect([seen, response.status, await describeValue(await response.arrayBuffer())]).toEqual([
      'cé',
      201,
      { buffer: [233] },
    ]);
  });
});

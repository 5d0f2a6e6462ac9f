import { inject, InjectionToken } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { defineMocks, failWith, latency, MockApiConfig, respond } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { closeWith, socket, withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { finalize, interval, map, merge, NEVER, of, Subject, tap } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';

function start(mocks: MockApiConfig['mocks'], config: MockApiConfig = {}) {
  TestBed.configureTestingModule({
    providers: [provideMockApiTesting({ mocks, ...config }, withNetwork(), withSockets())],
  });
  return TestBed.inject(MockApiController);
}

function connect(url = '/chat', protocols?: string) {
  const client = new WebSocket(url, protocols);
  const heard: unknown[] = [];
  client.onopen = client.onerror = ({ type }) => heard.push(type);
  client.onmessage = ({ data }) => heard.push(data);
  client.onclose = ({ code, reason }) => heard.push(`${code} ${reason}`.trim());
  return { client, heard };
}

const greeting = (text: string) => () => socket(() => merge(of(text), NEVER));

describe('socket', () => {
  it('talks JSON with the client of RxJS, with params from its pattern and an injection context', async () => {
    const NAME = new InjectionToken('name', { factory: () => 'Ada' });
    const api = start(
      defineMocks(
        {
          WS: {
            '/rooms/:room': ({ params }) =>
              socket<{ text: string }>((incoming) => {
                const by = inject(NAME);
                return incoming.pipe(map(({ text }) => ({ room: params.room, by, text })));
              }),
          },
        },
        { base: 'wss://chat.example.test' },
      ),
    );
    const subject = webSocket('wss://chat.example.test/rooms/7');
    const heard: unknown[] = [];
    subject.subscribe((message) => heard.push(message));
    subject.next({ text: 'hi' });
    await api.settled();
    expect(heard).toEqual([{ room: '7', by: 'Ada', text: 'hi' }]);
    expect(api.expectOpen('WS', 'wss://chat.example.test/rooms/7').received).toEqual([{ text: 'hi' }]);
  });

  it('broadcasts a shared subject, and lets a spec send into one socket, close it and cut it', async () => {
    const news = new Subject();
    const api = start({ WS: { '/chat': () => socket(() => news) } });
    const [one, two] = [connect('/chat?n=1'), connect('/chat?n=2')];
    await api.settled();
    news.next('all');
    api.expectOpen('WS', '/chat?n=1').send({ only: 1 });
    api.expectOpen('WS', '/chat?n=1').close(4000, 'bye');
    await api.settled();
    api.expectOpen('WS', '/chat').cut();
    await api.settled();
    expect([one.heard, two.heard]).toEqual([
      ['open', 'all', '{"only":1}', '4000 bye'],
      ['open', 'all', '1006'],
    ]);
    expect([api.calls().length, api.calls('ANY').length, news.observed]).toEqual([2, 0, false]);
  });

  it('completes what comes in when the app closes, and records how', async () => {
    const order: string[] = [];
    const api = start({
      WS: {
        '/chat': () =>
          socket((incoming) =>
            merge(incoming.pipe(tap({ complete: () => order.push('complete') })), NEVER).pipe(
              finalize(() => order.push('stop')),
            ),
          ),
      },
    });
    const { client } = connect();
    await api.settled();
    client.send('last');
    client.close(3001, 'left');
    await api.settled();
    const { state, answer, connection } = api.expectOne('WS', '/chat');
    expect([order, state, answer?.status]).toEqual([['complete', 'stop'], 'answered', 101]);
    expect([connection!.closing, connection!.received]).toEqual([{ by: 'app', code: 3001, reason: 'left' }, ['last']]);
  });

  it('follows when, times and scenarios, and is cut by a change of scenario', async () => {
    const api = start(
      {
        WS: {
          '/chat': [
            { when: { query: { token: 'old' } }, handler: () => socket(() => NEVER).pipe(failWith(401)) },
            { times: 1, handler: greeting('first') },
            { handler: greeting('later') },
          ],
        },
      },
      { scenarios: { closed: { WS: { '/chat': () => socket(() => of('sorry').pipe(closeWith(1013))) } } } },
    );
    const clients = [connect('/chat?token=old'), connect(), connect()];
    await api.settled();
    api.setScenario('closed');
    clients.push(connect());
    await api.settled();
    expect(clients.map(({ heard }) => heard.join())).toEqual([
      'error,1006',
      'open,first,1006',
      'open,later,1006',
      'open,sorry,1013',
    ]);
    api.verify();
  });

  it('opens after its latency and its hold, and leaves no timer after a reset', fakeAsync(
    () => {
      const api = start({ WS: { '/chat': () => socket(() => interval(100)) } });
      api.use({ WS: { '/chat': ({ next }) => next().pipe(latency(500)) } });
      const release = api.hold('WS', '/chat');
      const { heard } = connect();
      tick(600);
      expect(heard).toEqual([]);
      release();
      tick(250);
      api.reset();
      tick();
      expect(heard).toEqual(['open', '0', '1', '1006']);
    },
    { flush: false },
  ));

  it('ends in silence with the injector', fakeAsync(
    () => {
      start({ WS: { '/chat': () => socket(() => interval(100)) } });
      const { client, heard } = connect();
      tick(100);
      client.send('on its way');
      TestBed.resetTestingModule();
      expect([heard, client.readyState]).toEqual([['open', '0'], WebSocket.CLOSED]);
    },
    { flush: false },
  ));

  it('settles in an endless exchange', async () => {
    const api = start({ WS: { '/chat': () => socket((incoming) => merge(of('ball'), incoming)) } });
    const { client } = connect();
    client.onmessage = ({ data }) => client.send(data);
    await api.settled();
    expect(api.expectOpen('WS', '/chat').received.length).toBeGreaterThan(100);
  });

  it('names the mend for each mistake', async () => {
    const warn = spyOn(console, 'warn');
    const api = start({
      WS: { '/plain': () => respond({}), '/chat': greeting('hi'), '/broken': () => socket(() => undefined as never) },
      GET: { '/chat': greeting('hi') },
    });
    const clients = [connect('/plain'), connect('/chat', 'v1'), connect('/chats'), connect('/broken')];
    expect((await fetch('/chat')).status).toBe(500);
    await api.settled();
    expect(clients.map(({ heard }) => heard.join())).toEqual(['error,1006', 'error,1006', 'error,1006', 'open,1006']);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('Write socket(talk, { protocol: "v1" })'));
    for (const mend of [
      /Return socket\(talk\)/,
      /under the key WS/,
      /No mock answers WS ws:.* nearest route is WS \/chat/,
      /\/broken failed/,
    ]) {
      expect(() => api.verify()).toThrowError(mend);
    }
    expect(() => socket(NEVER as never)).toThrowError(/Give a function/);
    expect(() => closeWith(1006)).toThrowError(/use disconnect\(\)/);
  });
});

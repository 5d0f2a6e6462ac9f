import { HttpErrorResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { HubConnectionBuilder, IHttpConnectionOptions, LogLevel } from '@microsoft/signalr';
import { RxStomp, RxStompRPC } from '@stomp/rx-stomp';
import { Client, StompConfig, Versions } from '@stomp/stompjs';
import { disconnect, failWith, MockApiConfig } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { acknowledge, signalRHub, socketIo, stompBroker, withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { EMPTY, finalize, firstValueFrom, interval, of, Subject } from 'rxjs';
import { until } from '../../../spec-support/app';
import { useIdlePatches } from '../../../spec-support/idle-patches';

let stops: (() => unknown)[] = [];

function start(mocks: MockApiConfig['mocks']) {
  TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }, withNetwork(), withSockets())] });
  return TestBed.inject(MockApiController);
}

async function stopClients() {
  await Promise.all(stops.map((stop) => stop()));
  stops = [];
}

const refusal = new HttpErrorResponse({ status: 401, error: 'Bad token' });

/** Lets minutes pass on a fake clock, with the messages of each second delivered. */
async function passMinutes(api: MockApiController, minutes: number) {
  for (let second = 0; second < minutes * 60; second++) {
    jasmine.clock().tick(1000);
    await api.settled();
  }
}

function withFakeClock(spec: () => Promise<void>) {
  return async () => {
    jasmine.clock().install().mockDate();
    try {
      await spec();
      await stopClients();
    } finally {
      jasmine.clock().uninstall();
    }
  };
}

describe('signalRHub, with the real client,', () => {
  afterEach(stopClients);

  function client(options: IHttpConnectionOptions = {}) {
    const builder = new HubConnectionBuilder().withUrl('/hubs/Chat', options).withAutomaticReconnect();
    const connection = builder.configureLogging(LogLevel.None).build();
    stops.push(() => connection.stop());
    return connection;
  }

  it('answers invocations, and pushes with one argument or several', async () => {
    const [news, lines] = [new Subject<string[]>(), new Subject<[string, string]>()];
    const api = start(
      signalRHub('/hubs/chat', ({ auth, send }) => {
        send('Welcome', auth['accessToken']);
        return {
          on: {
            Add: (a: number, b: number) => a + b,
            List: async () => [1, 2],
            Say: (text: string) => lines.next(['Ada', text]),
          },
          push: { News: news, Line: { args: lines } },
        };
      }),
    );
    const connection = client({ accessTokenFactory: () => 'secret' });
    const heard: unknown[] = [];
    for (const name of ['Welcome', 'News', 'Line']) connection.on(name, (...args) => void heard.push([name, ...args]));
    await connection.start();
    expect([await connection.invoke('add', 1, 2), await connection.invoke('List')]).toEqual([3, [1, 2]]);
    expect(await connection.invoke('Say', 'a\u001eb')).toBeNull();
    await api.settled();
    news.next(['x']);
    await api.settled();
    expect(heard).toEqual([
      ['Welcome', 'secret'],
      ['Line', 'Ada', 'a\u001eb'],
      ['News', ['x']],
    ]);
    api.verify();
  });

  it('streams, and stops a stream that the client cancels', async () => {
    const stopped = jasmine.createSpy();
    const api = start(
      signalRHub('/hubs/chat', { on: { Few: () => of(1, 2), Count: () => interval(1).pipe(finalize(stopped)) } }),
    );
    const connection = client({ skipNegotiation: true, transport: 1 });
    await connection.start();
    const items: unknown[] = [];
    const observer = { next: (item: unknown) => items.push(item), complete: () => items.push('end'), error: fail };
    connection.stream('Few').subscribe(observer);
    await api.settled();
    expect(items).toEqual([1, 2, 'end']);
    const counting = connection.stream('Count').subscribe(observer);
    await until(() => items.length > 4);
    counting.dispose();
    await until(() => stopped.calls.any());
  });

  it('rejects for failWith, and reports only an unknown method and a broken handler', async () => {
    const on = { Deny: () => EMPTY.pipe(failWith(403, 'Not yours')), Break: () => JSON.parse('{') };
    const api = start(signalRHub('/hubs/chat', { on }));
    const connection = client();
    await connection.start();
    await expectAsync(connection.invoke('Deny')).toBeRejectedWithError(/HubException: Not yours/);
    const failed = await new Promise((error) =>
      connection.stream('Deny').subscribe({ next: fail, complete: fail, error }),
    );
    expect(`${failed}`).toBe('Error: An error occurred on the server while streaming results. HubException: Not yours');
    api.verify();
    await expectAsync(connection.invoke('toString')).toBeRejectedWithError(/Method does not exist/);
    await expectAsync(connection.invoke('Break')).toBeRejectedWithError(/JSON/);
    expect(() => api.verify()).toThrowError(/The hub has: Deny, Break[^]*"Break" failed/);
  });

  it('closes on a client that it refuses', async () => {
    start(
      signalRHub('/hubs/chat', () => {
        throw refusal;
      }),
    );
    const connection = client();
    const closed = new Promise<Error | undefined>((resolve) => connection.onclose(resolve));
    await connection.start();
    expect((await closed)?.message).toContain('Connection closed with an error. HubException: Bad token');
  });

  it(
    'keeps it connected by pings, and takes it back after a cut',
    withFakeClock(async () => {
      const news = new Subject<string>();
      const api = start(signalRHub('/hubs/chat', { push: { News: news } }));
      const connection = client();
      const heard: string[] = [];
      connection.onreconnected(() => heard.push('back'));
      connection.on('News', (text) => void heard.push(text));
      await connection.start();
      await passMinutes(api, 2);
      api.expectOne('WS', '/hubs/Chat').connection!.cut();
      await passMinutes(api, 0.05);
      news.next('again');
      await api.settled();
      expect(heard).toEqual(['back', 'again']);
    }),
  );

  it('warns where a feature is missing', () => {
    const warn = spyOn(console, 'warn');
    TestBed.configureTestingModule({
      providers: [provideMockApiTesting({ mocks: signalRHub('/hub', {}) }, withSockets())],
    });
    TestBed.inject(MockApiController);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('signalRHub needs withNetwork()'));
    expect(() => signalRHub('/hub', { handlers: {} } as never)).toThrowError(/Use one of: on, push/);
  });
});

describe('stompBroker, with the real client,', () => {
  useIdlePatches();
  afterEach(stopClients);

  function client(destinations: string[], config: StompConfig = {}) {
    const heard: unknown[] = [];
    const stomp = new Client({ brokerURL: `ws://${location.host}/ws`, ...config });
    stomp.onConnect = () => destinations.forEach((name) => stomp.subscribe(name, ({ body }) => heard.push(body)));
    stomp.onStompError = ({ headers }) => heard.push(`error: ${headers['message']}`);
    stomp.activate();
    stops.push(() => stomp.deactivate());
    return { stomp, heard };
  }

  it('pushes, relays among clients, and sends a result where Spring would', async () => {
    const api = start(
      stompBroker('/ws', ({ auth, send }) => ({
        on: {
          '/app/hello': ({ name }: { name: string }) => ({ greeting: `Hello ${name}` }),
          '/app/rooms/*': (body, { destination }) =>
            send('/user/queue/seen', `${auth['login']} ${destination} ${body}`),
        },
        push: { '/topic/rooms/*': (destination) => of(`in ${destination} ✓\0`) },
      })),
    );
    const one = client(['/topic/hello', '/user/queue/seen', '/topic/rooms/7'], { connectHeaders: { login: 'ada' } });
    const two = client(['/topic/hello', '/user/queue/seen', '/topic/free']);
    await api.settled();
    one.stomp.publish({ destination: '/app/hello', body: '{"name":"Zoë"}' });
    one.stomp.publish({ destination: '/app/rooms/7', body: 'hi' });
    one.stomp.publish({ destination: '/topic/free', body: 'for all' });
    await api.settled();
    expect(one.heard).toEqual(['in /topic/rooms/7 ✓\0', '{"greeting":"Hello Zoë"}', 'ada /app/rooms/7 hi']);
    expect(two.heard).toEqual(['{"greeting":"Hello Zoë"}', 'for all']);
    api.verify();
  });

  it('keeps odd headers, joins split frames, gives receipts, and ends a subscription', async () => {
    const news = new Subject<string>();
    const api = start(stompBroker('/ws', { push: { '/topic/news': news } }));
    const { stomp } = client([], { splitLargeFrames: true, maxWebSocketChunkSize: 7 });
    await api.settled();
    const odd = 'a:b\\x\nd';
    const heard: unknown[] = [];
    const subscription = stomp.subscribe('/topic/news', ({ headers }) => heard.push(headers['odd']));
    stomp.watchForReceipt('r1', () => heard.push('receipt'));
    stomp.publish({ destination: '/topic/news', headers: { odd, receipt: 'r1' } });
    await api.settled();
    expect([heard, news.observed]).toEqual([[odd, 'receipt'], true]);
    subscription.unsubscribe();
    await api.settled();
    expect(news.observed).toBeFalse();
    await stomp.deactivate();
    expect(api.expectOne('WS', '/ws').connection!.closing).toEqual({ by: 'mock', code: 1000, reason: '' });
  });

  it('reads wildcards as Spring and RabbitMQ do', async () => {
    const fitting = {
      '/topic/price/*': ['/topic/price/BRK.B'],
      '/topic/*/BRK.B': ['/topic/price/BRK.B'],
      '/topic/price/**': ['/topic/price', '/topic/price/BRK.B', '/topic/price/a/b'],
      '/topic/**/b': ['/topic/price/a/b'],
      '/topic/room-*': ['/topic/room-7'],
      '/topic/stock.*': ['/topic/stock.nyse'],
      '/topic/stock.#': ['/topic/stock.nyse', '/topic/stock.nyse.ibm'],
      '/topic/*.*.ibm': ['/topic/stock.nyse.ibm'],
    };
    const api = start(stompBroker('/ws', {}));
    const clients = Object.keys(fitting).map((pattern) => client([pattern]));
    await api.settled();
    for (const destination of [...new Set(Object.values(fitting).flat())].sort())
      clients[0].stomp.publish({ destination, body: destination });
    await api.settled();
    expect(clients.map(({ heard }) => heard)).toEqual(Object.values(fitting));
  });

  // This client unescapes only in 1.2, so in 1.1 it shows what is on the wire.
  const headersHeard = { '1.0': '12:30 in C:\\docs', '1.1': '12\\c30 in C\\c\\\\docs', '1.2': '12:30 in C:\\docs' };
  for (const [version, expected] of Object.entries(headersHeard)) {
    it(`escapes a colon and a backslash in a header as ${version} says`, async () => {
      const api = start(stompBroker('/ws', {}));
      const { stomp } = client([], { stompVersions: new Versions([version]) });
      await api.settled();
      const heard: string[] = [];
      stomp.subscribe('/topic/a', ({ headers }) => heard.push(headers['at']));
      stomp.publish({ destination: '/topic/a', headers: { at: '12:30 in C:\\docs' } });
      await api.settled();
      expect([stomp.connectedVersion, heard]).toEqual([version, [expected]]);
    });
  }

  it('answers RxStompRPC as it comes', async () => {
    start(stompBroker('/ws', { on: { '/queue/double': (body) => 2 * Number(body) } }));
    const stomp = new RxStomp();
    stomp.configure({ brokerURL: `ws://${location.host}/ws` });
    stomp.activate();
    stops.push(() => stomp.deactivate());
    const rpc = new RxStompRPC(stomp);
    const ask = async (body: string) => (await firstValueFrom(rpc.rpc({ destination: '/queue/double', body }))).body;
    expect(await Promise.all([ask('2'), ask('5')])).toEqual(['4', '10']);
  });

  it('refuses with an error frame', async () => {
    const api = start(
      stompBroker('/ws', () => {
        throw refusal;
      }),
    );
    const { heard } = client([]);
    await api.settled();
    expect(heard).toEqual(['error: Bad token']);
    api.verify();
  });

  it(
    'takes it back after a cut',
    withFakeClock(async () => {
      const api = start(
        stompBroker('/ws', { on: { '/app/cut': () => EMPTY.pipe(disconnect()) }, push: { '/topic/a': of('hi') } }),
      );
      const { stomp, heard } = client(['/topic/a']);
      await passMinutes(api, 1);
      stomp.publish({ destination: '/app/cut' });
      await passMinutes(api, 0.2);
      expect([heard, api.calls().length]).toEqual([['hi', 'hi'], 2]);
    }),
  );

  it('speaks SockJS', async () => {
    Object.assign(globalThis, { global: globalThis });
    const { default: SockJS } = await import('sockjs-client');
    const api = start(stompBroker('/ws', { on: { '/app/echo': (body) => body } }));
    const { stomp, heard } = client(['/topic/echo'], { webSocketFactory: () => new SockJS('/ws') });
    await until(() => stomp.connected);
    stomp.publish({ destination: '/app/echo', body: '"quoted" ✓' });
    await api.settled();
    expect(heard).toEqual(['"quoted" ✓']);
    api.verify();
  });
});

describe('socketIo, with the real client,', () => {
  const SERVER = 'http://chat.example.test';
  let io: typeof import('socket.io-client').io;
  // The client takes WebSocket as it is imported.
  useIdlePatches();
  beforeEach(async () => {
    ({ io } = await import('socket.io-client'));
  });
  afterEach(stopClients);

  it('refuses a client of version 2 as the real server does, and says so', async () => {
    const warn = spyOn(console, 'warn');
    start(socketIo(SERVER, {}));
    const answer = await fetch(`${SERVER}/socket.io/?EIO=3&transport=polling`);
    expect([answer.status, await answer.json()]).toEqual([400, { code: 5, message: 'Unsupported protocol version' }]);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('Update socket.io-client'));
  });

  for (const options of [{}, { transports: ['websocket'] }]) {
    describe(`with ${JSON.stringify(options)},`, () => {
      function client(namespace = '', more: object = {}) {
        const socket = io(SERVER + namespace, { forceNew: true, ...options, ...more });
        const heard: unknown[] = [];
        socket.onAny((...args) => heard.push(args));
        socket.on('connect', () => heard.push('connect'));
        socket.on('disconnect', (reason) => heard.push(reason));
        socket.on('connect_error', ({ message }) => heard.push(message));
        stops.push(() => socket.close());
        return { socket, heard };
      }

      it('acknowledges, pushes, and stops when the client leaves', async () => {
        const news = new Subject<object>();
        const api = start(
          socketIo(SERVER, ({ auth, send }) => {
            send('welcome', auth['token'], 2);
            return { on: { add: (a: number, b: number) => a + b }, push: { news } };
          }),
        );
        const { socket, heard } = client('', { auth: { token: 'secret' } });
        expect(await socket.emitWithAck('add', 1, 2)).toBe(3);
        news.next({ text: 'a\u001eb ✓' });
        news.next({ n: 2 });
        await api.settled();
        expect(heard).toEqual([
          'connect',
          ['welcome', 'secret', 2],
          ['news', { text: 'a\u001eb ✓' }],
          ['news', { n: 2 }],
        ]);
        socket.close();
        await api.settled();
        expect(news.observed).toBeFalse();
        api.verify();
      });

      it('takes a host without a scheme, and acknowledges with several arguments', async () => {
        start(socketIo('chat.example.test:3000/notes', { on: { save: (note) => acknowledge(null, note) } }));
        const socket = io('chat.example.test:3000/notes', { forceNew: true, ...options });
        stops.push(() => socket.close());
        const heard = await new Promise((resolve) => socket.emit('save', 'a', (...args: unknown[]) => resolve(args)));
        expect(heard).toEqual([null, 'a']);
      });

      it('has namespaces, refuses, and sends a client away', async () => {
        const refusing = () => {
          throw refusal;
        };
        const api = start(
          socketIo(`${SERVER}/chat`, ({ close }) => ({ on: { leave: close } }), { namespaces: { '/admin': refusing } }),
        );
        const clients = [client('/chat'), client('/admin'), client('/other')];
        clients[0].socket.emit('leave');
        await api.settled();
        expect(clients.map(({ heard }) => heard)).toEqual([
          ['connect', 'io server disconnect'],
          ['Bad token'],
          ['Invalid namespace'],
        ]);
        expect(() => api.verify()).toThrowError(/"\/other" is not mocked/);
      });

      it('takes it back after a reset', async () => {
        const api = start(socketIo(SERVER, { push: { hello: of('there') } }));
        const { heard } = client();
        await api.settled();
        api.reset();
        await until(() => heard.length === 5);
        expect(heard).toEqual([
          'connect',
          ['hello', 'there'],
          jasmine.stringMatching(/transport/),
          'connect',
          ['hello', 'there'],
        ]);
      });

      it(
        'keeps it connected by pings',
        withFakeClock(async () => {
          const api = start(socketIo(SERVER, {}));
          const { heard } = client();
          await passMinutes(api, 2);
          expect(heard).toEqual(['connect']);
        }),
      );
    });
  }
});

import { latency, MockApiConfig } from 'ngx-mock-api';
import { describeValue } from './compare';
import { attempt, expectAsReal, inZone, traceWith, zoneName } from './live-compare';
import { SocketPlan, socketUrlOf } from './live-plan';

interface Case {
  plan?: SocketPlan;
  protocols?: string | string[];
  /** What these return goes into the trace. */
  atOnce?: (socket: WebSocket) => unknown;
  whenOpen?: (socket: WebSocket) => unknown;
  /** The app closes it when it has this many messages. */
  expects?: number;
}

const sending = (...messages: any[]): Case => ({
  whenOpen: (socket) => messages.map((message) => (socket.send(message), socket.bufferedAmount)),
  expects: messages.length,
});
const closing = (...args: any[]): Case => ({
  whenOpen: (socket) => [attempt(() => socket.close(...args)), socket.readyState, socket.close()],
});

const cases: Record<string, Case> = {
  'a greeting': { plan: { greet: ['hello', 'again'] }, expects: 2 },
  text: sending('héllo ✓', '', '{ "a": 12345678901234567890 }'),
  'values that are no text': sending(7, null, { a: 1 }, 'half \ud83d'),
  'bytes as a Blob': sending(new Uint8Array([0, 255]), new Uint16Array([1, 2, 3]).subarray(1), new ArrayBuffer(0)),
  'bytes as a buffer': {
    ...sending(new Uint8Array([0, 255]).buffer),
    atOnce: (socket) => (socket.binaryType = 'arraybuffer'),
  },
  'a Blob between two texts': sending('a', new Blob([new Uint8Array([1, 2])], { type: 'image/png' }), 'b'),
  'bytes that change after they are sent': {
    whenOpen: (socket) => {
      const bytes = new Uint8Array([1]);
      socket.send(bytes);
      bytes[0] = 2;
    },
    expects: 1,
  },
  'an unknown binary type': {
    plan: { greet: [[1]] },
    atOnce: (socket) => ((socket.binaryType = 'nodebuffer' as never), socket.binaryType),
    expects: 1,
  },
  'a 401': { plan: { refuse: 401 } },
  'a redirect': { plan: { refuse: 302 } },
  'a dropped handshake': { plan: { drop: true } },
  'a cut connection': { whenOpen: (socket) => socket.send('cut') },
  'a close after messages': { plan: { greet: ['last', 'words'], close: [4001, 'bye ✓'] } },
  'a close with 1011': { plan: { close: [1011] } },
  'a close without a code': { plan: { close: [] } },
  'a close with 1000 at once': { plan: { close: [1000] } },
  'close()': closing(),
  'close() with a code and a reason': closing(3000, 'done'),
  'close() with a reason alone': closing(undefined, 'done'),
  'close(1001)': closing(1001),
  'close() with 124 bytes of reason': closing(1000, 'é'.repeat(62)),
  'close() while connecting': { plan: { hang: true }, atOnce: (socket) => (socket.close(), socket.readyState) },
  'close() before a greeting': { plan: { greet: ['unheard'] }, ...closing(1000) },
  'send() while connecting': {
    plan: { greet: ['hi'] },
    atOnce: (socket) => attempt(() => socket.send('a')),
    expects: 1,
  },
  'send() while closing': { whenOpen: (socket) => (socket.close(), socket.send('dropped'), socket.bufferedAmount) },
  'a chosen subprotocol': { plan: { protocol: 'two', greet: ['hi'] }, protocols: ['one', 'two'], expects: 1 },
  'a subprotocol as a string': { plan: { protocol: 'one', greet: ['hi'] }, protocols: 'one', expects: 1 },
  'no chosen subprotocol': { protocols: ['one'] },
  'a cookie': { ...sending('cookie') },
};

async function traceOf({ plan = {}, protocols, atOnce, whenOpen, expects }: Case) {
  const url = await socketUrlOf(plan);
  const socket = new WebSocket(url, protocols);
  const trace: unknown[] = [socket.readyState, socket.url === url, atOnce?.(socket)];
  let messages = 0;
  await new Promise((resolve) => {
    queueMicrotask(() => trace.push('a microtask'));
    for (const type of ['open', 'message', 'error', 'close']) {
      socket.addEventListener(type, (event: any) => {
        const { code, reason, wasClean, origin } = event;
        trace.push(
          [type, event.constructor.name, socket.readyState, socket.protocol, code, reason, wasClean, origin],
          describeValue(event.data),
        );
        if (type === 'open') trace.push(whenOpen?.(socket));
        if (type === 'message' && ++messages === expects) socket.close(1000, `${socket.bufferedAmount}`);
      });
    }
    socket.onclose = resolve;
  });
  return Promise.all(trace);
}

describe('WebSocket', () => {
  beforeEach(() => {
    spyOn(console, 'warn');
    document.cookie = 'conformance-socket=yes; Path=/';
  });
  afterEach(() => (document.cookie = 'conformance-socket=; Path=/; Max-Age=0'));

  describe('to a mock behaves as to a real server', () => {
    for (const [name, testCase] of Object.entries(cases))
      it(`for ${name}`, () => expectAsReal(() => traceOf(testCase)));

    it('for bad arguments', () =>
      expectAsReal(async () => {
        const url = await socketUrlOf({});
        const all: any[][] = [[url, ['a', 'a']], [url, 'two words'], [`${url}#top`], [`${url}#`], ['ftp://a/'], []];
        return all.map((args) => attempt(() => Reflect.construct(WebSocket, args)));
      }));

    it('in its members and its class', () =>
      expectAsReal(async () => {
        class Own extends WebSocket {}
        const url = await socketUrlOf({ hang: true });
        return [new WebSocket(url.replace('ws', 'http')), new Own(url)].map((socket) => {
          const handler = () => undefined;
          const before = [
            socket.onopen,
            socket.extensions,
            socket.binaryType,
            socket.bufferedAmount,
            socket.url === url,
          ];
          socket.onopen = handler;
          socket.close();
          const classes = [
            `${socket}`,
            socket instanceof WebSocket,
            socket instanceof Own,
            socket instanceof EventTarget,
          ];
          return [before, classes, socket.onopen === handler, socket.CLOSING, WebSocket.CLOSED];
        });
      }));

    it('in the zones of its listeners', () =>
      expectAsReal(async () => {
        const url = await socketUrlOf({ greet: ['hi'] });
        const socket = inZone('making', () => new WebSocket(url));
        const zones = await Promise.all([
          new Promise((resolve) => inZone('setting', () => (socket.onmessage = () => resolve(zoneName())))),
          new Promise((resolve) =>
            inZone('adding', () => socket.addEventListener('message', () => resolve(zoneName()))),
          ),
        ]);
        socket.close();
        return zones;
      }));
  });

  const ways: Record<string, MockApiConfig['mocks']> = {
    'no route matches': { ANY: { '*/**': () => Promise.reject(new Error('ANY took a socket')) } },
    'the mocks are still loading': () => new Promise((resolve) => setTimeout(() => resolve([]), 60)),
    'a handler delays the real answer': { WS: { '*/**': ({ passthrough }) => passthrough().pipe(latency(30)) } },
  };
  for (const [way, mocks] of Object.entries(ways)) {
    describe(`reaches the real server when ${way}`, () => {
      const names = ['a greeting', 'a Blob between two texts', 'a 401', 'a cut connection', 'a close after messages'];
      for (const name of [...names, 'close()', 'close() while connecting', 'a chosen subprotocol']) {
        it(`for ${name}`, async () => {
          const real = await traceWith(null, () => traceOf(cases[name]));
          const { traced, outcomes } = await traceWith({ mocks }, () => traceOf(cases[name]));
          expect(traced).toEqual(real.traced);
          expect(outcomes).toEqual([jasmine.stringMatching(/unhandled|passthrough|pending/)]);
        });
      }
    });
  }

  it("is the browser's own where no route matches, and for the dev server whatever matches", async () => {
    const Real = WebSocket;
    const isOwn = (...args: [string, string?]) => {
      const socket = new WebSocket(...args);
      socket.close();
      return Object.getPrototypeOf(socket) === Real.prototype;
    };
    const url = await socketUrlOf({ hang: true });
    const everything: MockApiConfig = { mocks: { WS: { '*/**': ({ next }) => next().pipe(latency(1)) } } };
    expect((await traceWith({}, async () => isOwn(url))).traced).toBeTrue();
    const { traced } = await traceWith(everything, async () => [
      isOwn(url),
      isOwn(url, 'vite-hmr'),
      isOwn(url, 'vite-ping'),
    ]);
    expect(traced).toEqual([false, true, true]);
  });
});

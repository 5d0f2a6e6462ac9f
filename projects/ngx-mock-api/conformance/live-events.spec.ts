import { plannedMocks, urlOf } from './answer-plan';
import { attempt, expectAsReal, inZone, traceWith, zoneName } from './live-compare';
import { liveMocks, openGate, StreamPlan, streamUrlOf } from './live-plan';

const HEADERS = { 'Content-Type': 'text/event-stream' };
const QUICK = 'retry: 10\n\n';
const STOP = { status: 204 };
const ECHO_ID = { chunks: ['data: <last-event-id>\n\n'] };

/** Each is what the server does at one connection after another. It then answers 204. */
const cases: Record<string, StreamPlan[]> = {
  'two events': [{ chunks: ['data: one\n\n', 'data: two\n\n'] }],
  'named events': [{ chunks: ['event: tick\ndata: 1\n\ndata: 2\n\nevent: other\ndata: 3\n\n'] }],
  'an event that is named error': [{ chunks: ['event: error\ndata: bad\n\n'] }],
  'several lines of data': [{ chunks: ['data: a\ndata:b\ndata:  c\ndata\ndata: d:e\n\n'] }],
  'every kind of line break': [{ chunks: ['data: a\r\rdata: b\r\n\r\ndata: c\r', '\ndata: d\n\n'] }],
  'comments and unknown fields': [{ chunks: [': hello\nwhat: ever\nData: no\n data: no\ndata: yes\n\n'] }],
  'empty data, and a name without any': [{ chunks: ['event: tick\n\ndata:\n\ndata: after\n\n'] }],
  'a character in two chunks': [{ chunks: ['data: caf', [0xc3], [0xa9, 10, 10]] }],
  'an id that sticks': [{ chunks: ['id: 7\ndata: a\n\ndata: b\n\n'] }, ECHO_ID],
  'a block with only an id': [{ chunks: ['data: a\n\nid: 8\n\n'] }, ECHO_ID],
  'an empty id': [{ chunks: ['id: 7\ndata: a\n\nid\ndata: b\n\n'] }, ECHO_ID],
  'an id with a null': [{ chunks: ['id: 7\ndata: a\n\nid: x\0y\ndata: b\n\n'] }, ECHO_ID],
  'an unfinished block': [{ chunks: ['id: 1\ndata: a\n\nid: 2\ndata: lost\n'] }, ECHO_ID],
  'a retry that is no number': [{ chunks: ['retry: soon\nretry: 9e9\ndata: a\n\n'] }, ECHO_ID],
  'a break': [{ chunks: ['id: 1\ndata: a\n\n'], then: 'break' }, ECHO_ID],
  'a connection that is dropped before its headers': [{ chunks: ['data: a\n\n'] }, { then: 'drop' }, ECHO_ID],
  'the headers of the request': [{ chunks: ['data: <accept> <cache-control> <pragma> <last-event-id>\n\n'] }],
  'a 201': [{ status: 201, chunks: ['data: a\n\n'] }],
  'a 401': [{ status: 401 }],
  'a 500 at the second connection': [{ chunks: ['data: a\n\n'] }, { status: 500 }],
  'another type': [{ headers: { 'Content-Type': 'application/json' }, chunks: ['data: a\n\n'], then: 'hang' }],
  'a Latin-1 charset': [
    { headers: { 'Content-Type': 'text/event-stream; charset=iso-8859-1' }, chunks: ['data: a\n\n'] },
  ],
  'a UTF-8 charset': [{ headers: { 'Content-Type': 'Text/Event-Stream; charset=UTF-8' }, chunks: ['data: é\n\n'] }],
};

function urlFor([first, ...later]: StreamPlan[]) {
  const plans = [{ ...first, chunks: [QUICK, ...(first.chunks ?? [])] }, ...later, STOP];
  return streamUrlOf(...plans.map((plan) => ({ headers: HEADERS, ...plan })));
}

function listen(url: string, onEvent: (source: EventSource, end: () => void) => unknown = () => undefined) {
  return new Promise((resolve) => {
    const source = new EventSource(url);
    const trace: unknown[] = [source.readyState, source.url === new URL(url, location.href).href];
    for (const type of ['open', 'message', 'tick', 'error']) {
      source.addEventListener(type, (event: any) => {
        const { data, lastEventId, origin, bubbles, cancelable } = event;
        trace.push({
          type,
          class: event.constructor.name,
          state: source.readyState,
          data,
          lastEventId,
          origin,
          bubbles,
          cancelable,
        });
        if (source.readyState === source.CLOSED) resolve(trace);
        if (type === 'message') onEvent(source, () => resolve(trace));
      });
    }
  });
}

describe('a mocked EventSource behaves as a real one', () => {
  for (const [name, plans] of Object.entries(cases)) {
    it(`for ${name}`, () => {
      const url = urlFor(plans);
      return expectAsReal(() => listen(url));
    });
  }

  it('for a byte-order mark', () => {
    const url = streamUrlOf({ headers: HEADERS, chunks: [`\ufeffdata: a\n\n${QUICK}`] }, STOP);
    return expectAsReal(() => listen(url));
  });

  it('for events that come one by one', () => {
    const url = streamUrlOf({ headers: HEADERS, chunks: [`${QUICK}data: a\n\n`, 'data: b\n\n'], inStep: true }, STOP);
    return expectAsReal(() => listen(url, openGate));
  });

  it('when it is closed between two events of one chunk', () => {
    const url = urlFor([{ chunks: ['data: a\n\ndata: b\n\n'] }]);
    return expectAsReal(() => listen(url, (source, end) => (source.close(), setTimeout(end, 80))));
  });

  it('in its members, and for a bad URL', () => {
    const url = urlFor([{ then: 'hang' }]);
    return expectAsReal(async () => {
      const source = new EventSource(url, { withCredentials: true });
      const members = [source.withCredentials, source.onmessage, source.OPEN, EventSource.CLOSED, `${source}`];
      source.close();
      const classes = [source instanceof EventSource, source instanceof EventTarget];
      return [members, classes, source.readyState, attempt(() => new EventSource('http://[bad'))];
    });
  });

  it('in the zones of its listeners', () => {
    const url = urlFor([{ chunks: ['data: a\n\n'], then: 'hang' }]);
    return expectAsReal(async () => {
      const source = inZone('making', () => new EventSource(url));
      const zones = await Promise.all([
        new Promise((resolve) => inZone('setting', () => (source.onmessage = () => resolve(zoneName())))),
        new Promise((resolve) => inZone('adding', () => source.addEventListener('message', () => resolve(zoneName())))),
      ]);
      source.close();
      return zones;
    });
  });
});

describe('an EventSource that no mock answers', () => {
  const plans = cases['an id that sticks'];

  it("is the browser's own, and in the log", async () => {
    const Real = EventSource;
    const { traced, outcomes } = await traceWith({}, async () => {
      const source = new EventSource(urlFor(plans));
      await new Promise((resolve) => (source.onopen = resolve));
      source.close();
      return Object.getPrototypeOf(source) === Real.prototype;
    });
    expect([traced, outcomes]).toEqual([true, ['unhandled']]);
  });

  it('reaches the real server when that turns out only later', async () => {
    const real = await traceWith(null, () => listen(urlFor(plans)));
    const relayed = await traceWith({ mocks: { ANY: { '/**': async ({ next }) => next() } } }, () =>
      listen(urlFor(plans)),
    );
    expect(relayed).toEqual({ traced: real.traced, outcomes: ['unhandled', 'unhandled', 'unhandled'] });
  });

  it('is led to a mock by a redirect', async () => {
    const target = () => urlFor([{ chunks: ['data: a\n\n'], then: 'hang' }]);
    const trace = () =>
      listen(urlOf({ status: 302, headers: { Location: target() } }), (source, end) => (source.close(), end()));
    const real = await traceWith(null, trace);
    expect(await traceWith({ mocks: [liveMocks, plannedMocks] }, trace)).toEqual({
      traced: real.traced,
      outcomes: ['mocked', 'mocked'],
    });
  });
});

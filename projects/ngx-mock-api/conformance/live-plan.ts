import { defineMocks, disconnect, failWith, latency, MockRequest, respond, stream } from 'ngx-mock-api';
import { closeWith, socket } from 'ngx-mock-api/sockets';
import { concat, EMPTY, from, ignoreElements, mergeMap, NEVER, of, Subject, take, timer } from 'rxjs';

/** A streamed answer that both the real server and the mock know how to give. */
export interface StreamPlan {
  status?: number;
  headers?: Record<string, string>;
  /** In text, `<name>` stands for that header of the request. */
  chunks?: (string | number[])[];
  /** `drop` comes before any header. */
  then?: 'end' | 'break' | 'hang' | 'drop';
  /** After each chunk it waits for `openGate`, so that no network merges two. */
  inStep?: boolean;
}

/** Once open it echoes, but for the messages "cut" and "cookie". */
export interface SocketPlan {
  refuse?: number;
  drop?: boolean;
  hang?: boolean;
  protocol?: string;
  greet?: (string | number[])[];
  close?: [code?: number, reason?: string];
}

// Taken now, so that it also works while the mocks are on.
const realFetch = fetch.bind(globalThis);
const gate = new Subject<void>();
const attempts = new Map<string | null, number>();
const cut = EMPTY.pipe(disconnect());

/** Each request for the URL gets the next plan, and the last from then on. */
export const streamUrlOf = (...plans: StreamPlan[]) =>
  `/conformance/live/stream?${new URLSearchParams({ plans: JSON.stringify(plans), key: `${Math.random()}` })}`;

export async function socketUrlOf(plan: SocketPlan) {
  const port = await (await realFetch('/conformance/live/socket-port')).text();
  return `ws://127.0.0.1:${port}/conformance/live/socket?plan=${encodeURIComponent(JSON.stringify(plan))}`;
}

export function openGate() {
  if (gate.observed) gate.next();
  else void realFetch('/conformance/live/gate');
}

export const liveMocks = defineMocks({
  ANY: { '*/conformance/live/stream': answerWithStream },
  WS: { '*/conformance/live/socket': answerWithSocket },
});

function answerWithStream({ query, headers: sent }: MockRequest) {
  const plans: StreamPlan[] = JSON.parse(query.get('plans')!);
  const attempt = attempts.get(query.get('key')) ?? 0;
  attempts.set(query.get('key'), attempt + 1);
  const { status, headers, chunks = [], then = 'end', inStep } = plans[Math.min(attempt, plans.length - 1)];
  if (then === 'drop') return respond().pipe(disconnect());
  const pieces = chunks.map((chunk) =>
    concat(
      of(
        typeof chunk === 'string'
          ? chunk.replace(/<([\w-]+)>/g, (_, name) => sent.get(name) ?? 'none')
          : new Uint8Array(chunk),
      ),
      inStep ? gate.pipe(take(1), ignoreElements()) : EMPTY,
    ),
  );
  const ending = { end: EMPTY, hang: NEVER, break: concat(timer(5).pipe(ignoreElements()), cut) }[then];
  return stream(concat(...pieces, ending), { status, headers });
}

function answerWithSocket({ query, cookies }: MockRequest) {
  const { refuse, drop, hang, protocol, greet = [], close }: SocketPlan = JSON.parse(query.get('plan')!);
  const greetings = from(greet.map((message) => (typeof message === 'string' ? message : new Uint8Array(message))));
  const cookie = cookies['conformance-socket'];
  const reply = (data: string | Uint8Array) =>
    data === 'cut' ? cut : of(data !== 'cookie' ? data : cookie ? `conformance-socket=${cookie}` : 'none');
  const accepted = socket(
    (_, raw) =>
      close ? greetings.pipe(closeWith(close[0] ?? 1005, close[1])) : concat(greetings, raw.pipe(mergeMap(reply))),
    { protocol },
  );
  if (refuse === 302) return respond(null, { status: refuse, headers: { Location: '/elsewhere' } });
  if (refuse) return accepted.pipe(failWith(refuse));
  return accepted.pipe(drop ? disconnect() : latency(hang ? Infinity : 0));
}

import type { HttpHeaders } from '@angular/common/http';
import type { ServerRequest } from '../definitions/mock-request';
import type { ReceivedRequest } from '../http/received-request';
import type { Reply } from '../http/reply';
import type { MockConnection } from './mock-connection';
import type { Transcript } from './transcript';

/** One request and what became of it. The object is filled in as the request goes on. */
export interface MockCall {
  readonly request: ServerRequest;
  /** The last route that ran, as in `GET /api/users/:id`. `null` for an unhandled request. */
  readonly route: string | null;
  /** Who answers: a mock, the real backend at a mock's wish, no mock at all, or a broken mock. */
  readonly outcome: 'pending' | 'mocked' | 'passthrough' | 'unhandled' | 'failed';
  readonly state: 'in-flight' | 'answered' | 'cancelled';
  /** `null` until the app has it. Status 0 is a network failure or a timeout. */
  readonly answer: {
    readonly status: number;
    readonly statusText: string;
    readonly headers: HttpHeaders;
    /** `undefined` once the log has let go of it. */
    readonly body: unknown;
  } | null;
  /** Milliseconds until it was answered or cancelled. */
  readonly duration: number | null;
  /** For a mocked stream or socket. Its call has an answer from the headers on, and is in flight until it ends. */
  readonly connection: MockConnection | null;
}

export class Call implements MockCall {
  route: string | null = null;
  outcome: MockCall['outcome'] = 'pending';
  state: MockCall['state'] = 'in-flight';
  answer: Reply | null = null;
  duration: number | null = null;
  connection: MockConnection | null = null;
  transcript?: Transcript;
  readonly startedAt = Date.now();
  /** What mocks had to say about it, such as the fixture file that is missing. */
  readonly notes: string[] = [];
  /** A route that matched the URL and still did not answer, and why. */
  nearMiss?: string;
  /** How far the server has got: it runs routes, waits for the real backend, or knows the reply. */
  stage: 'routing' | 'upstream' | 'replied' = 'routing';
  /** Of each answer that the real backend gave to it. */
  readonly realHeads: { readonly status: number; readonly url: string | null }[] = [];
  /** The bytes that the log counts for it. */
  keptBytes = 0;

  constructor(readonly request: ReceivedRequest) {}

  /** `GET http://localhost:4200/api/users` */
  get title(): string {
    const { method, address } = this.request;
    return `${method} ${method === 'WS' ? address.href.replace('http', 'ws') : address.href}`;
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  end(reply: Reply | null): void {
    this.answer = reply ?? this.answer;
    this.state = reply ? 'answered' : 'cancelled';
    this.duration = Date.now() - this.startedAt;
  }
}

import type { HttpHeaders } from '@angular/common/http';
import type { ServerRequest } from '../definitions/mock-request';
import type { ReceivedRequest } from '../http/received-request';
import type { Reply } from '../http/reply';
import type { MockConnection } from './mock-connection';
import type { Transcript } from './transcript';

/** One GraphQL operation, as `graphqlMocks` has read it. */
export interface MockOperation {
  /** `null` for an anonymous one. */
  readonly name: string | null;
  /** `null` where the request does not say, as with a persisted query. */
  readonly type: 'query' | 'mutation' | 'subscription' | null;
  /** Empty once the log has let go of the call's bodies. */
  readonly variables: Readonly<Record<string, unknown>>;
}

const MOST_NAMED = 3;

/** One request and what became of it. The object is filled in as the request goes on. */
export interface MockCall {
  readonly request: ServerRequest;
  /** The last route that ran, as in `GET /api/users/:id`. `null` for an unhandled request, and for one that `real` sent on. */
  readonly route: string | null;
  /** Who answers: a mock, the real backend at the wish of a mock or of `real`, no mock at all, or a broken mock. */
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
  /** The GraphQL operations in it: one, those of a batch, or the latest 1,000 of a socket. */
  readonly operations: readonly MockOperation[];
}

export class Call implements MockCall {
  route: string | null = null;
  outcome: MockCall['outcome'] = 'pending';
  state: MockCall['state'] = 'in-flight';
  answer: Reply | null = null;
  duration: number | null = null;
  connection: MockConnection | null = null;
  operations: readonly MockOperation[] = [];
  transcript?: Transcript;
  readonly startedAt = Date.now();
  /** What mocks had to say about it, such as the fixture file that is missing. */
  readonly notes: string[] = [];
  /** Those of the notes that tell where it breaks a contract. */
  violations: readonly string[] = [];
  /** Where a backend that remembers took the answer from, or that a write left its data as it was. */
  dataSource?: 'stored' | 'sampled' | 'unchanged';
  /** Whether a backend took it for the question of who is signed in. */
  asksForUser = false;
  /** The entry of the option `real` that sent it to the real server. */
  realBy?: string;
  /** A route that matched the URL and still did not answer, and why. */
  nearMiss?: string;
  /** How far the server has got: it runs routes, waits for the real backend, or knows the reply. */
  stage: 'routing' | 'upstream' | 'replied' = 'routing';
  /** Of each answer that the real backend gave to it. */
  readonly realHeads: { readonly status: number; readonly url: string | null }[] = [];
  /** The bytes that the log counts for it. */
  keptBytes = 0;

  constructor(readonly request: ReceivedRequest) {}

  /** `GET http://localhost:4200/api/users`, or `POST http://localhost:4200/graphql (query User)`. */
  get title(): string {
    const { method, address } = this.request;
    const href = method === 'WS' ? address.href.replace('http', 'ws') : address.href;
    if (!this.operations.length) return `${method} ${href}`;
    // The query string of a GET holds the whole document.
    return `${method} ${href.replace(/\?.*/s, '')} (${this.operationNames})`;
  }

  /** For a line of a log. */
  get shownOutcome(): string {
    return this.outcome === 'passthrough' && this.realBy !== undefined ? 'real' : this.outcome;
  }

  /** `query User, mutation Rename` */
  get operationNames(): string {
    const names = [
      ...new Set(this.operations.map(({ type, name }) => `${type ?? 'operation'} ${name ?? 'without a name'}`)),
    ];
    const others = names.length - MOST_NAMED;
    return names.slice(0, MOST_NAMED).join(', ') + (others > 0 ? ` and ${others} more` : '');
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

import type { HttpEvent, HttpRequest } from '@angular/common/http';
import type { Payload } from 'ngx-mock-api/internal';
import type { Observable } from 'rxjs';
import type { RealAnswer } from '../http/answer';
import type { Reply } from '../http/reply';
import type { Handling } from '../server/exchange';
import type { LiveConnection } from '../server/live-connection';
import type { Wait } from '../time/after';

/** All that the browser knows of what the app sent a request with: `HttpClient`, `fetch`, a socket and so on. */
export interface Client {
  /** Whose rules hold for redirects and credentials. */
  readonly kind: 'xhr' | 'fetch';
  /** Options of a plain `fetch`, which the `HttpRequest` of Angular 19 cannot carry. */
  readonly credentials?: RequestCredentials;
  readonly redirect?: RequestRedirect;
  /** What it makes of a body. Only for `blob` is a mock's `Blob` left unread. */
  readonly readsAs: HttpRequest<unknown>['responseType'];
  /** Whether a slow body has to come in steps. */
  readonly wantsProgress: boolean;
  /** Whether a request's bytes of a text type reach a handler as text. */
  readonly decodesBytes?: boolean;
  /** In place of the request's `timeout`, for a client that keeps the time itself. It emits when the time is up. */
  readonly timeouts?: Observable<unknown>;
  /** Whether `send` ends at a test double rather than at a server. */
  readonly isTestDouble?: boolean;
  /** Lasts while it holds so much unread that a stream should wait. */
  whenRead?(): Wait | undefined;
  /** Asks the real server. Events before the answer come back to the client as `relayed`, unless a handler reads it. */
  send(request: HttpRequest<unknown>, handling: Handling): Observable<HttpEvent<unknown> | RealAnswer>;
}

/** Where a reply came from, as the Fetch API tells it. */
export interface Source {
  readonly url: string;
  readonly redirected: boolean;
  readonly type: 'basic' | 'cors' | 'opaqueredirect';
}

export type Failure = 'network' | 'timeout';

/** What a client hears of a request, in this order. `end`, `failure` and `real` are each the last. */
export type BrowserEvent =
  | { readonly type: 'sent'; readonly size: number }
  | { readonly type: 'upload'; readonly loaded: number; readonly total: number }
  | { readonly type: 'head'; readonly reply: Reply; readonly source: Source; readonly live?: LiveConnection }
  | { readonly type: 'data'; readonly piece: Payload; readonly loaded: number }
  | { readonly type: 'end' }
  | { readonly type: 'failure'; readonly reason: Failure }
  | { readonly type: 'relayed'; readonly event: HttpEvent<unknown> }
  | { readonly type: 'real'; readonly answer: RealAnswer };

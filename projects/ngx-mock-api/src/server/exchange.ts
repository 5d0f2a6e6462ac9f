import type { HttpRequest } from '@angular/common/http';
import type { Injector } from '@angular/core';
import type { Payload } from 'ngx-mock-api/internal';
import type { Observable } from 'rxjs';
import type { Route } from '../definitions/route';
import type { Answer, RealAnswer } from '../http/answer';
import type { Wait } from '../time/after';
import type { Pace } from '../time/delay';
import type { Call } from './call';
import type { CallLog } from './call-log';
import type { MockApiConfig } from './config';
import type { Databases } from './databases';
import type { Layer } from './layer';
import type { Nesting } from './nesting';
import type { Report } from './report';

/** Where the app is. */
export interface Site {
  readonly url: URL;
  /** The folder against which relative patterns resolve. */
  readonly baseUrl: string;
  /** Whether the console is a terminal, which folds nothing away. */
  readonly isOnServer?: boolean;
  /** Whether `baseUrl` is a mock server's own, and so has none of the app's files. */
  readonly lacksAssets?: boolean;
}

/** The way on to a real server. */
export interface Upstream {
  /** Whether it ends at a test double rather than at a server. */
  readonly isTestDouble?: boolean;
  send(request: HttpRequest<unknown>, handling: Handling): Observable<RealAnswer>;
}

/** Stands where there is no real server, and says why not. */
export interface NoUpstream {
  readonly whyNot: string;
}

/** What will become of a real answer: a handler reads it, or the caller gets it after a delay, or at once. */
export type Handling = 'read' | 'delayed' | 'untouched';

/** All that the server knows of whoever sent a request. */
export interface Caller {
  readonly site: Site;
  readonly upstream: Upstream | NoUpstream;
  /** Whether it reads a body as JSON, so that a mock's bare string has to be quoted. */
  readonly readsJson: boolean;
  /** The cookies that came with the request. */
  cookies(): Record<string, string>;
  /** Has the body sent to a mock at this speed, unless that has begun. A caller that has sent it all has no need of this. */
  upload?(bandwidth: number): Wait | undefined;
  /** Lasts until it can take a mock's reply. */
  whenReady?(): Wait;
}

/** A request on the server, with the rules under which it is answered. A step changes a rule by making a copy. */
export interface Exchange extends Pace, Pick<MockApiConfig, 'onUnhandled'> {
  readonly original: HttpRequest<unknown>;
  /** What handlers read as the body, where an earlier one has handed on only a part of it. */
  readonly part?: { readonly body: unknown };
  /** The method that routes are matched by and that handlers see, where that is not the request's own. */
  readonly answerAs?: string;
  readonly call: Call;
  readonly caller: Caller;
  readonly upstream: Upstream | NoUpstream;
  /** In the order in which they are tried. */
  readonly layers: readonly Layer[];
  /** The entry of the option `real` by which it goes to the real server, unless something steers it. */
  readonly realBy?: string;
  /** Those of the layers in which only the sets that just watch get to see it. */
  readonly bypassed?: readonly Layer[];
  /** Whether a step reads the body of a real answer, which a proxy would else pass on unread. */
  readonly needsRealBody?: boolean;
  /** Gives the route to run in place of one that has taken the request. */
  readonly steer?: (route: Route) => Route;
  /** What to do about a request that is refused because no route takes it. */
  readonly adviceOnMiss?: string;
  readonly report: Report;
  readonly log: CallLog;
  readonly databases: Databases;
  /** The context of `onUnhandled`. */
  readonly injector: Injector;
  readonly nesting: Nesting;
  readonly memo: Memo;
}

/** What the routes that run for one request leave to each other. */
export interface Memo {
  /** That of the last one, in which the source of a stream or a socket starts. */
  injector?: Injector;
  /** What a route that declined would answer, rather than have the request refused. */
  lastResort?: () => Observable<Answer>;
  /** Their delays added up, if any has one. */
  delay?: number;
  /** Their lowest bandwidth. */
  bandwidth?: number;
  /** The body that their handlers share. */
  parsed?: { readonly body: unknown };
  /** The same for JSON that came as bytes. */
  unpacked?: { readonly body: unknown };
  /** The raw body that a handler last got in parsed form, and that form as text. */
  lent?: { readonly raw: Payload; readonly parsed: string; readonly type: string | null };
}

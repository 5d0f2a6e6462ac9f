import { type HttpContext, HttpContextToken } from '@angular/common/http';
import { type Injector, runInInjectionContext } from '@angular/core';
import { mockError } from 'ngx-mock-api/internal';
import { markingRequests } from '../http/marked-requests';
import type { Call } from './call';

/** How many requests deep handlers may send requests of their own. */
const MOST_NESTING = 20;

/** A call's place among requests that handlers sent while they answered others. */
export interface Nesting {
  readonly call: Call;
  readonly depth: number;
  /** Shared by all that stem from one request of the app. With two requests from each, they would be a million. */
  readonly family: { isTooDeep: boolean };
}

const SENT_BY = /* @__PURE__ */ new HttpContextToken<Nesting | undefined>(() => undefined);

// Set only for the length of a synchronous call, so it is no state that two servers could share.
let running: Nesting | undefined;

export function nestingOf(call: Call, context: HttpContext): Nesting {
  const sender = running ?? (context.has(SENT_BY) ? context.get(SENT_BY) : undefined);
  // A handler that has answered no longer waits for what it sent, so that is no loop but a new beginning.
  if (!sender || sender.call.stage === 'replied' || sender.call.state !== 'in-flight')
    return { call, depth: 0, family: { isTooDeep: false } };
  const { depth, family } = sender;
  family.isTooDeep ||= depth >= MOST_NESTING;
  return { call, depth: depth + 1, family };
}

export function refuseEndlessNesting({ family }: Nesting): void {
  if (!family.isTooDeep) return;
  throw mockError(
    `Handlers have sent requests ${MOST_NESTING} deep, so one of them asks for its own URL. For the real server's answer, use passthrough().`,
  );
}

/** The injector of a handler, whose `HttpClient` says which call a request was sent for, however much later. */
export function injectorFor(nesting: Nesting, injector: Injector): Injector {
  return markingRequests(injector, SENT_BY, nesting);
}

/** Runs a part of a handler in its injection context. */
export function runNested<T>(nesting: Nesting, injector: Injector, task: () => T): T {
  const outer = running;
  running = nesting;
  try {
    return runInInjectionContext(injector, task);
  } finally {
    running = outer;
  }
}

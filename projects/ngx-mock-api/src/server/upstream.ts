import type { HttpRequest } from '@angular/common/http';
import { show } from 'ngx-mock-api/internal';
import { Observable, of, tap } from 'rxjs';
import type { RealAnswer } from '../http/answer';
import type { Exchange, Handling, Upstream } from './exchange';
import { TOKEN_DROPPED, withoutOwnTokens } from './own-tokens';
import { type Receiver, refusal, type Result } from './result';
import { hasDelay } from './timing';

/** Goes to the real server at a handler's wish. */
export function passThrough(exchange: Exchange, request: HttpRequest<unknown>, receiver: Receiver): Observable<Result> {
  const { call, upstream } = exchange;
  call.outcome = 'passthrough';
  if ('send' in upstream) return askUpstream(upstream, exchange, request, receiver);
  return of(refusal(exchange, `${call.route} passed ${call.title} through, and ${upstream.whyNot}`));
}

/** Goes there since the option `real` has this entry. */
export function sendToReal(exchange: Exchange, entry: string, receiver: Receiver): Observable<Result> {
  const { call, upstream, original } = exchange;
  call.outcome = 'passthrough';
  call.realBy = entry;
  call.route = null;
  call.request.params = {};
  call.note(`Real, since the option "real" has ${show(entry)}.`);
  if ('send' in upstream) return askUpstream(upstream, exchange, original, receiver);
  return of(refusal(exchange, `The option "real" has ${show(entry)} for ${call.title}, and ${upstream.whyNot}`));
}

export function askUpstream(
  upstream: Upstream,
  exchange: Exchange,
  request: HttpRequest<unknown>,
  receiver: Receiver,
): Observable<RealAnswer> {
  const { call, log } = exchange;
  const stopWaiting = (): void => {
    if (call.stage === 'upstream') call.stage = 'routing';
  };
  const onAnswer = ({ answer: { status, url } }: RealAnswer): void => {
    call.realHeads.push({ status, url });
    stopWaiting();
  };
  return new Observable((subscriber) => {
    call.stage = 'upstream';
    log.update(call);
    const sent = upstream.isTestDouble ? request : withoutOwnTokens(request);
    if (sent !== request) log.warnOnce(TOKEN_DROPPED);
    return upstream
      .send(sent, handlingOf(exchange, receiver))
      .pipe(tap({ next: onAnswer, error: stopWaiting, unsubscribe: stopWaiting }))
      .subscribe(subscriber);
  });
}

function handlingOf(exchange: Exchange, receiver: Receiver): Handling {
  if (receiver === 'handler') return 'read';
  return hasDelay(exchange) ? 'delayed' : 'untouched';
}

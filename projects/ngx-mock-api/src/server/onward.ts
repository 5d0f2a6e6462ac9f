import type { HttpResponse } from '@angular/common/http';
import { map, Observable } from 'rxjs';
import { isAccepting } from '../http/answer';
import type { Exchange } from './exchange';
import { lend } from './lent-answers';
import type { Receiver, Result } from './result';

type GoOn = (receiver: Receiver) => Observable<Result>;

/** What `next()` and `passthrough()` give. A handler may subscribe to it, or return it for the server to go on. */
export class Onward<T> extends Observable<HttpResponse<T>> {
  constructor(
    exchange: Exchange,
    readonly goOn: GoOn,
  ) {
    super((subscriber) =>
      goOn('handler')
        .pipe(map((result) => responseOf<T>(result, exchange)))
        .subscribe(subscriber),
    );
  }
}

/** Throws an answer that is not 2xx, as `HttpClient` does. */
function responseOf<T>(result: Result, exchange: Exchange): HttpResponse<T> {
  const answer = lend(result, exchange);
  if (!isAccepting(answer)) throw answer;
  return answer as HttpResponse<T>;
}

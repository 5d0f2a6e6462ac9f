import type { HttpResponse } from '@angular/common/http';
import { type MockRequest, respond, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { classOf, isObject, isUrlEncoded, roundingIn } from 'ngx-mock-api/internal';
import type { Observable } from 'rxjs';
import type { Dialect } from '../model/dialects';
import type { ListQuery } from '../query/list-query';
import type { RestPage } from '../query/paging';
import type { Relations } from '../query/relations';
import { copyOf, type Row } from '../model/row';
import type { Store } from '../storage/store';

export type RestAnswer = Observable<HttpResponse<unknown>>;

/** A request after rewriting, with all that is needed to answer it. */
export interface RestCall {
  readonly request: MockRequest;
  /** With `HEAD` as `GET`. */
  readonly method: string;
  readonly query: ListQuery;
  readonly store: Store;
  readonly relations: Relations;
  readonly dialect: Dialect;
  readonly upsert: boolean;
  readonly envelope?: (page: RestPage) => unknown;
}

export function notFound({ dialect }: RestCall): RestAnswer {
  return respond(dialect.notFound, { status: 404 });
}

export function refuse(status: number, error: string): RestAnswer {
  return respond({ error }, { status });
}

/** A 201 whose `Location` is the URL that the app sent, with an id if it has none. */
export function created({ request: { url } }: RestCall, body: Row, id?: string): RestAnswer {
  const path = url.pathname.replace(/\/$/, '') + (id === undefined ? '' : `/${encodeURIComponent(id)}`);
  return respond(body, { status: 201, headers: { Location: url.origin + path } });
}

/** Answers with the record that the request carries, or with a 400 where it carries something else. */
export function withBody({ request }: RestCall, answer: (body: Row) => RestAnswer): RestAnswer {
  const { original } = request;
  if (original.body === null || original.body === '') return answer({});
  const body = request.json();
  if (isUrlEncoded(body)) {
    const fields = [...body.keys()].map((name) => [
      name,
      body.getAll(name).length > 1 ? body.getAll(name) : body.get(name),
    ]);
    return answer(copyOf(Object.fromEntries(fields) as Row));
  }
  if (!isObject(body) || classOf(body) !== 'Object') {
    return refuse(400, 'The body must be a JSON object or a URL-encoded form.');
  }
  const rounding = roundingIn(body, contextOf(request).call.request.text ?? '');
  return rounding ? refuse(400, `${rounding} Send it in quotes.`) : answer(copyOf(body));
}

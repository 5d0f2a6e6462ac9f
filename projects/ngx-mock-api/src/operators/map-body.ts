import type { HttpResponse } from '@angular/common/http';
import { badValue } from 'ngx-mock-api/internal';
import { map, type OperatorFunction } from 'rxjs';
import { Chunks } from '../http/chunks';

const STATUSES_WITHOUT_BODY = [204, 205];

/**
 * Changes the body of a successful answer, and keeps its status and headers. Errors and streams pass as they are.
 *
 * ```ts
 * next().pipe(mapBody((info) => ({ ...info, isSetUp: true })));
 * ```
 */
export function mapBody<Body = Record<string, unknown>, Mapped = unknown>(
  change: (body: Body) => Mapped,
): OperatorFunction<HttpResponse<unknown>, HttpResponse<Mapped>> {
  if (typeof change !== 'function') {
    throw badValue('What mapBody was given', change, 'a function, such as (body) => ({ ...body, isSetUp: true })');
  }
  return map((answer) =>
    hasBodyToChange(answer) ? answer.clone({ body: change(answer.body as Body) }) : (answer as HttpResponse<Mapped>),
  );
}

function hasBodyToChange({ ok, status, body }: HttpResponse<unknown>): boolean {
  return ok && !STATUSES_WITHOUT_BODY.includes(status) && !(body instanceof Chunks);
}

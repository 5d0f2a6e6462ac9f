import { HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { defineMocks, MockRequest, respond } from 'ngx-mock-api';
import { map, Observable } from 'rxjs';
import { db } from './db';

/** As a real server would, it gives each ticket an `ETag`, and refuses a write that is based on an old one. */
export const versions = defineMocks({
  GET: {
    '/api/ticket/:id': ({ next }) =>
      next().pipe(map((answer) => answer.clone({ headers: answer.headers.set('ETag', versionOf(answer.body)) }))),
  },
  POST: { '/api/ticket': (request) => unlessStale(request, request.json<{ _id: number }>()?._id) },
  DELETE: { '/api/ticket/:id': (request) => unlessStale(request, request.params.id) },
});

function unlessStale({ headers, next }: MockRequest, id: string | number): Observable<HttpResponse<unknown>> {
  const expected = headers.get('If-Match');
  if (!expected) return next();
  const current = inject(db).ticket.find(id);
  if (!current) return respond({}, { status: 404 });
  return expected === '*' || expected === versionOf(current) ? next() : respond({}, { status: 412 });
}

/** A hash of the content, so that it also follows an edit in the panel. */
function versionOf(ticket: unknown): string {
  const hash = [...JSON.stringify(ticket)].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, 0);
  return `"${hash}"`;
}

import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';

/** The answer to a GET, with the route's id in place of `:id`. */
export function load<T = any>(url: string) {
  const { id } = inject(ActivatedRoute).snapshot.params;
  return toSignal(inject(HttpClient).get<T>(url.replace(':id', id)));
}

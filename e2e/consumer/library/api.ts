// Each service builds its URLs in another way.
import { HttpClient, HttpInterceptorFn, HttpParams, httpResource } from '@angular/common/http';
import { inject, Injectable, InjectionToken } from '@angular/core';
import { map, Observable } from 'rxjs';
import { environment } from './environment';
import { Book, Member, Page, Titled } from './types';

export const API = new InjectionToken<string>('API');
const REVIEWS = '/api/reviews';

export const toBackend: HttpInterceptorFn = (request, next) =>
  next(request.url.startsWith('/api') ? request.clone({ url: environment.origin + request.url }) : request);

function loanUrl(id: number) {
  return `/api/${environment.loans}/${id}`;
}

abstract class Collection<Row> {
  protected readonly http = inject(HttpClient);

  constructor(private readonly url: string) {}

  page(page: number) {
    return this.http.get<Page<Row>>(this.url, { params: new HttpParams().set('page', page).set('size', 5) });
  }

  one(id: number) {
    return this.http.get<Row>(this.url + '/' + id);
  }

  add(row: Partial<Row>) {
    return this.http.post<Row>(this.url, row);
  }
}

@Injectable({ providedIn: 'root' })
export class Books extends Collection<Book> {
  constructor() {
    super('/api/books');
  }
}

@Injectable({ providedIn: 'root' })
export class Wrapper {
  private readonly http = inject(HttpClient);
  private readonly base = inject(API);

  get<T>(path: string) {
    return this.http.get<T>(`${this.base}${path}`);
  }
}

@Injectable({ providedIn: 'root' })
export class Desk {
  private readonly http = inject(HttpClient);
  private readonly api = inject(Wrapper);
  private readonly eventsUrl = '/api/events';
  readonly shelves = httpResource<Titled[]>(() => '/api/shelves');

  members() {
    return this.api.get<Member[]>('/members');
  }

  events() {
    return this.http.request<Titled[]>('GET', this.eventsUrl);
  }

  reviews(): Observable<Titled[]> {
    return this.http.get<any>(REVIEWS).pipe(map((answer) => answer.data));
  }

  loan(id: number) {
    return this.http.get<Titled>(loanUrl(id));
  }

  translations() {
    return this.http.get<{ hello: string }>('/i18n/en.json');
  }

  /** No scan can know this URL. */
  follow(link: { href: string }) {
    return this.http.delete(link.href);
  }
}

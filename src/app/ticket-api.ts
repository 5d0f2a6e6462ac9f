import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { map, Observable, retry } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import { Ticket, TicketDraft, TicketPage } from './ticket';

export const PAGE_SIZE = 6;

@Injectable({ providedIn: 'root' })
export class TicketApi {
  private readonly http = inject(HttpClient);

  /** The newest first. */
  list(search: string, page: number): Observable<TicketPage> {
    const params = { q: search, _sort: '_id', _order: 'desc', _page: page, _limit: PAGE_SIZE };
    return this.http.get<Ticket[]>('/api/ticket', { params, observe: 'response' }).pipe(
      map(({ body, headers }) => ({
        tickets: body ?? [],
        total: Number(headers.get('X-Total-Count') ?? body?.length ?? 0),
      })),
    );
  }

  get(id: number): Observable<Ticket> {
    return this.http.get<Ticket>(`/api/ticket/${id}`);
  }

  save(ticket: TicketDraft): Observable<Ticket> {
    return this.http.post<Ticket>('/api/ticket', ticket);
  }

  delete(id: number): Observable<unknown> {
    return this.http.delete(`/api/ticket/${id}`);
  }

  /** Each ticket that someone else changes. */
  changes(): Observable<Ticket> {
    return webSocket<Ticket>(`${location.origin.replace('http', 'ws')}/api/changes`).pipe(retry({ delay: 2000 }));
  }

  team(): Observable<string[]> {
    return this.http.get<string[]>('/api/team');
  }
}

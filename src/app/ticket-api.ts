import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { map, Observable } from 'rxjs';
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

  team(): Observable<string[]> {
    return this.http.get<string[]>('/api/team');
  }
}

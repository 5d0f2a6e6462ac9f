import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { map, Observable, repeat, retry } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import { OpenedTicket, readTicket, Ticket, TicketDraft, TicketPage } from './ticket';

export const PAGE_SIZE = 6;
const RECONNECT_MS = 2000;

@Injectable({ providedIn: 'root' })
export class TicketApi {
  private readonly http = inject(HttpClient);

  /** The newest first. */
  list(search: string, page: number): Observable<TicketPage> {
    const params = { q: search, _sort: '_id', _order: 'desc', _page: page, _limit: PAGE_SIZE };
    return this.http.get<Partial<Ticket>[]>('/api/ticket', { params, observe: 'response' }).pipe(
      map(({ body, headers }) => ({
        tickets: (body ?? []).filter(Boolean).map(readTicket),
        total: Number(headers.get('X-Total-Count') ?? body?.length ?? 0),
      })),
    );
  }

  get(id: number): Observable<OpenedTicket> {
    return this.http
      .get<Partial<Ticket>>(urlOf(id), { observe: 'response' })
      .pipe(map(({ body, headers }) => ({ ticket: readTicket({ ...body, _id: id }), version: headers.get('ETag') })));
  }

  /** With a version, it fails with 412 if the ticket has changed since, and with 404 if it has gone. */
  save(ticket: TicketDraft, version?: string | null): Observable<Ticket> {
    return this.http.post<Ticket>('/api/ticket', ticket, { headers: ifMatch(version) });
  }

  delete(id: number, version?: string | null): Observable<unknown> {
    return this.http.delete(urlOf(id), { headers: ifMatch(version) });
  }

  /** Each ticket that someone else changes. However the socket ends, it is opened again. */
  changes(onConnection: (isOpen: boolean) => void): Observable<Ticket> {
    return webSocket<Partial<Ticket>>({
      url: `${location.origin.replace('http', 'ws')}/api/changes`,
      openObserver: { next: () => onConnection(true) },
      closeObserver: { next: () => onConnection(false) },
    }).pipe(map(readTicket), retry({ delay: RECONNECT_MS }), repeat({ delay: RECONNECT_MS }));
  }

  team(): Observable<string[]> {
    return this.http.get<string[]>('/api/team');
  }
}

function urlOf(id: number): string {
  return `/api/ticket/${encodeURIComponent(id)}`;
}

function ifMatch(version: string | null | undefined): Record<string, string> {
  return version ? { 'If-Match': version } : {};
}

import { inject, InjectionToken } from '@angular/core';
import { defineMocks, respond } from 'ngx-mock-api';
import { Ticket, TicketDraft } from '../app/ticket';
import seed from './db.json';

const TICKETS = new InjectionToken('tickets', {
  factory: () => new Map<number, Ticket>(seed.ticket.map((ticket) => [ticket._id, ticket])),
});

export const mocks = defineMocks(
  {
    GET: {
      '/team': () => respond(['Ada Okafor', 'Lena Fischer', 'Mei Tanaka', 'Omar Haddad']),
      '/ticket': ({ query }) => {
        const search = query.get('q')?.toLowerCase() ?? '';
        const found = [...inject(TICKETS).values()].filter(({ title }) => title.toLowerCase().includes(search));
        const limit = Number(query.get('_limit'));
        const end = Number(query.get('_page')) * limit;
        return respond(found.reverse().slice(end - limit, end), { headers: { 'X-Total-Count': found.length } });
      },
      '/ticket/:id': ({ params }) => {
        const ticket = inject(TICKETS).get(Number(params.id));
        return respond(ticket, { status: ticket ? 200 : 404 });
      },
    },
    POST: {
      '/ticket': ({ json }) => {
        const tickets = inject(TICKETS);
        const ticket = { _id: Math.max(0, ...tickets.keys()) + 1, ...json<TicketDraft>() };
        tickets.set(ticket._id, ticket);
        return respond(ticket);
      },
    },
    DELETE: {
      '/ticket/:id': ({ params }) => respond({}, { status: inject(TICKETS).delete(Number(params.id)) ? 200 : 404 }),
    },
  },
  { base: '/api' },
);

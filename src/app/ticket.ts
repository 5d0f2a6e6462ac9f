export interface Ticket {
  _id: number;
  title: string;
  assignee: string;
  description: string;
  percentComplete: number;
}

/** A ticket without an `_id` is a new one. */
export type TicketDraft = Omit<Ticket, '_id'> & Partial<Pick<Ticket, '_id'>>;

/** With its `ETag`, by which the server sees whether a later write is based on an old version. */
export interface OpenedTicket {
  ticket: Ticket;
  version: string | null;
}

export interface TicketPage {
  tickets: Ticket[];
  total: number;
}

/** A server may leave properties out or give them another type, and one odd ticket must not break the board. */
export function readTicket(given: Partial<Ticket>): Ticket {
  return {
    _id: given._id ?? NaN,
    title: `${given.title ?? ''}`,
    assignee: `${given.assignee ?? ''}`,
    description: `${given.description ?? ''}`,
    percentComplete: Math.min(100, Math.max(0, Math.round(Number(given.percentComplete)) || 0)),
  };
}

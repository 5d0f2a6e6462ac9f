export interface Ticket {
  _id: number;
  title: string;
  assignee: string;
  description: string;
  percentComplete: number;
}

/** A ticket without an `_id` is a new one. */
export type TicketDraft = Omit<Ticket, '_id'> & Partial<Pick<Ticket, '_id'>>;

export interface TicketPage {
  tickets: Ticket[];
  total: number;
}

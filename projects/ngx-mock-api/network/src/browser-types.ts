import type { ɵBrowserEvent as BrowserEvent } from 'ngx-mock-api';

export type { ɵBrowserEvent as BrowserEvent, ɵClient as Client, ɵHandling as Handling } from 'ngx-mock-api';
export type HeadEvent = Extract<BrowserEvent, { type: 'head' }>;

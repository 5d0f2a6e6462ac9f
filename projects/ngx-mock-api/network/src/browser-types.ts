import type { ɵBrowser as Browser } from 'ngx-mock-api';
import type { ObservedValueOf } from 'rxjs';

export type Client = Parameters<Browser['connect']>[1];
export type Handling = Parameters<Client['send']>[1];
export type BrowserEvent = ObservedValueOf<NonNullable<ReturnType<Browser['connect']>>>;
export type HeadEvent = Extract<BrowserEvent, { type: 'head' }>;

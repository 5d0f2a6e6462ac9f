import type { ɵCall as Call, ɵMockServer as MockServer } from 'ngx-mock-api';
import type { Page, Steering } from '../steering/steering';
import type { StoredPlace } from './place';

export type Reply = NonNullable<Call['answer']>;
export type Database = MockServer['databases']['all'][number];

/** What the badge and each part of the panel work with. */
export interface Context {
  readonly server: MockServer;
  readonly page: Page;
  readonly steering: Steering;
  readonly place: StoredPlace;
  readonly document: Document;
  /** Runs a task outside Angular's zone. */
  readonly outside: (task: () => void) => void;
}

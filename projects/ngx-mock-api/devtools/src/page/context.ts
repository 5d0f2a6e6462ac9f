import type {
  ɵCommands as Commands,
  ɵMockServer as MockServer,
  ɵPage as Page,
  ɵSteering as Steering,
} from 'ngx-mock-api';
import { EMPTY, type Observable, startWith, switchMap } from 'rxjs';
import type { KeptData } from '../kept/kept-data';
import type { KeptOverrides } from '../kept/kept-overrides';
import type { StoredPlace } from './place';

export type { ɵDatabase as Database, ɵReply as Reply } from 'ngx-mock-api';

/** Says that the app's screen may be out of date. A reload is offered unless it would undo the change. */
export type OfferReload = (cause: string, outlastsReload?: boolean) => void;

export function changesOfUser({ accounts }: MockServer): Observable<unknown> {
  return accounts.pipe(switchMap((present) => present?.changes.pipe(startWith(null)) ?? EMPTY));
}

/** What the badge and each part of the panel work with. */
export interface Context {
  readonly server: MockServer;
  readonly page: Page;
  readonly commands: Commands;
  readonly steering: Steering;
  readonly kept: { readonly overrides: KeptOverrides; readonly data: KeptData };
  readonly place: StoredPlace;
  readonly document: Document;
  /** Runs a task outside Angular's zone. */
  readonly outside: (task: () => void) => void;
}

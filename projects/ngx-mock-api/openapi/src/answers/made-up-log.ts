import {
  type MockRequest,
  ɵserverToken as serverToken,
  type ɵCall as Call,
  ɵcontextOf as contextOf,
  type ɵSite as Site,
} from 'ngx-mock-api';

/** The way to a value in a body. A number is a place in a list. */
export type ValuePath = readonly (string | number)[];

/** Where a backend keeps a value: in a row of this resource, in what the user gave it, or nowhere. */
export type Keeper = { readonly resource: string } | 'user' | undefined;

export interface MadeUpAnswer {
  readonly call: Call;
  readonly site: Site;
  /** As in `GET /api/pets/:id`. */
  readonly route: string;
  readonly body: unknown;
  /** Absent for a sample. */
  keeperOf?: (path: ValuePath, value: unknown) => Keeper;
}

const MOST_ANSWERS = 60;

/** The latest answers that were made up, newest first. It is kept only where the app's errors are watched. */
export class MadeUpLog {
  readonly answers: MadeUpAnswer[] = [];
  isOn = false;

  add(request: MockRequest, body: unknown): void {
    if (!this.isOn) return;
    const { call, site } = contextOf(request);
    this.answers.unshift({ call, site, route: call.route ?? '', body });
    this.answers.splice(MOST_ANSWERS);
  }

  /** Says that the answer to a request came from a database. */
  markAsStored(request: MockRequest, keeperOf: MadeUpAnswer['keeperOf']): void {
    const [latest] = this.answers;
    if (latest?.call === contextOf(request).call) latest.keeperOf = keeperOf;
  }
}

export const MADE_UP_LOG = /* @__PURE__ */ serverToken('MadeUpLog', () => new MadeUpLog());

import type { MockRequest } from 'ngx-mock-api';
import type { AuthUser } from 'ngx-mock-api/auth';
import type { Collection, ɵMembers as Members } from 'ngx-mock-api/rest';

/** A backend's data: what `defineDb` would give, and `create` on each collection. */
export type BackendDb<Data> = Members<Data, unknown> & {
  readonly [Name in keyof Data]: Data[Name] extends readonly (infer Row)[] ? Creating<Row> : unknown;
};

export interface Creating<Row> extends Pick<Collection<Row>, 'all'> {
  /** Adds a record as a `POST` would, but without `validate`, and gives it as the API will show it. */
  create(values?: Partial<Row>): Row;
}

export interface RuleContext<Data> {
  /** Has every row, whatever `visible` says. Only the rules of a write can change it. */
  readonly db: BackendDb<Data>;
  /** Whose request it is. */
  readonly user: AuthUser | undefined;
  readonly now: Date;
}

export interface WriteContext<Row, Data> extends RuleContext<Data> {
  /** Absent for the panel's writes and a spec's. */
  readonly request: MockRequest | undefined;
  /** Absent for a new record. */
  readonly previous: Row | undefined;
}

/** What is wrong with each property. */
export type FieldErrors = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Why a request is refused, as `refuse` makes it and the option `errors` gets it. */
export interface Refused {
  readonly status: number;
  readonly message: string;
  readonly fields?: FieldErrors;
}

/** What holds for the records of one collection. A single resource can have `make`, `computed` and `validate`. */
export interface RecordRules<Row = Record<string, unknown>, Data = Record<string, Record<string, unknown>[]>> {
  /** Lays values over each made-up row. `index` counts from 0. */
  readonly make?: (context: RuleContext<Data> & { readonly index: number }) => Changes<Row>;
  /** Lays values under each new record. */
  readonly defaults?: (context: WriteContext<Row, Data>) => Changes<Row>;
  /** Works properties out for each answer. They are not stored. */
  readonly computed?: { readonly [Name in keyof Row]?: (row: Row, context: RuleContext<Data>) => Row[Name] };
  /** A row for which this is false is in no answer. */
  readonly visible?: (row: Row, context: RuleContext<Data>) => boolean | null | undefined;
  /** Gets the record as a write would leave it, and gives what is wrong with it, if anything. */
  readonly validate?: (row: Row, context: WriteContext<Row, Data>) => FieldErrors | Refused | string | undefined | void;
  /** By the word in a path such as `/orders/{id}/ship`: what that changes in the record, or why not. */
  readonly actions?: Readonly<
    Record<string, (row: Row, context: WriteContext<Row, Data>) => Changes<Row> | Refused | undefined | void>
  >;
}

/** `undefined` leaves a property out. */
type Changes<Row> = { readonly [Name in keyof Row]?: Row[Name] | undefined };

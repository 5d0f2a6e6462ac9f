import { badValue, isObject } from 'ngx-mock-api/internal';
import type { FieldErrors, Refused } from './rule-types';

/** The statuses that can say each thing: the usual one, and those that go before it where the operation documents them. */
const STATUSES = {
  'not found': [404, []],
  unauthorized: [401, []],
  conflict: [409, [409, 422, 400]],
  'bad request': [400, [400, 422]],
  invalid: [400, [422]],
} as const;

interface Circumstances {
  /** More for the developer, which no server would send. */
  readonly hint?: string;
  readonly fields?: FieldErrors;
  /** It then holds also where the backend is unsure of the operation, and else refuses nothing. */
  readonly isByRule?: boolean;
}

/** Thrown to end a request with a 4xx. */
export class Refusal extends Error implements Refused {
  readonly hint: string;
  readonly fields?: FieldErrors;
  readonly isByRule: boolean;

  constructor(
    readonly kind: keyof typeof STATUSES | number,
    reason: string,
    { hint = '', fields, isByRule = false }: Circumstances = {},
  ) {
    super(reason);
    this.hint = hint;
    this.fields = fields;
    this.isByRule = isByRule;
  }

  get status(): number {
    return this.statusAmong([]);
  }

  statusAmong(documented: readonly string[]): number {
    if (typeof this.kind === 'number') return this.kind;
    const [usual, preferred] = STATUSES[this.kind];
    return preferred.find((status) => documented.includes(`${status}`)) ?? usual;
  }
}

/**
 * For a rule of `openApiBackend` to return or to throw. The request gets this status, and changes nothing.
 *
 * ```ts
 * actions: { ship: (order) => (order.status === 'paid' ? { status: 'shipped' } : refuse(409, 'Not paid yet.')) }
 * ```
 */
export function refuse(status: number, message: string, fields?: FieldErrors): Refused {
  if (!Number.isInteger(status) || status < 400 || status > 599)
    throw badValue('The status of a refusal', status, 'one from 400 to 599');
  if (typeof message !== 'string') throw badValue('The message of a refusal', message, 'a text');
  if (fields !== undefined && !isObject(fields))
    throw badValue('The fields of a refusal', fields, "an object such as { name: 'It is taken.' }");
  return new Refusal(status, message, { fields, isByRule: true });
}

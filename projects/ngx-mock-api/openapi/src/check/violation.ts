import type { Mismatch } from '../schema/visit';

/** One way in which a request or an answer does not fit the contract. */
export interface ContractViolation {
  /** As in `GET /pets/{id}`. */
  readonly operation: string;
  readonly in: 'path' | 'query' | 'header' | 'request body' | 'status' | 'response body' | 'document';
  /** A parameter's name, or a JSON pointer into a body. Empty for the whole. */
  readonly place: string;
  readonly expected: string;
  readonly received: string;
  /** All of the above in one sentence. */
  readonly message: string;
}

export type Finding = Mismatch & Pick<ContractViolation, 'in'>;

export function violationOf(operation: string, { in: part, place, expected, received }: Finding): ContractViolation {
  const isParameter = place && ['path', 'query', 'header'].includes(part);
  const where = isParameter ? `${part} parameter ${place}` : `${part}${place && ` at ${place}`}`;
  const message = `${operation} breaks the contract in its ${where}: expected ${expected}, but got ${received}.`;
  return { operation, in: part, place, expected, received, message };
}

/** A fault of the whole value, if `isFault`. */
export function whole(isFault: boolean, expected: string, received: string): Mismatch[] {
  return isFault ? [{ place: '', expected, received }] : [];
}

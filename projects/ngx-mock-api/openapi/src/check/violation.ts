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

export type Mismatch = Pick<ContractViolation, 'place' | 'expected' | 'received'>;
export type Finding = Mismatch & Pick<ContractViolation, 'in'>;

export function violationOf(operation: string, finding: Finding): ContractViolation {
  const { place, expected, received } = finding;
  const where = ['path', 'query', 'header'].includes(finding.in)
    ? `${finding.in} parameter ${place}`
    : `${finding.in}${place && ` at ${place}`}`;
  return {
    operation,
    ...finding,
    message: `${operation} breaks the contract in its ${where}: expected ${expected}, but got ${received}.`,
  };
}

export function preview(value: unknown): string {
  const text = (JSON.stringify(value) as string | undefined) ?? 'nothing';
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

import { classOf, formFields, headerFields, isForm, isSecretHeader, REDACTED, redactData } from 'ngx-mock-api/internal';
import type { Call, MockCall } from './call';

/** A log of 500 calls has to stay readable in a terminal. */
const MOST_BODY_BYTES = 64 * 1024;

interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly size: number;
  /** Absent where it is large, binary, from a real server or gone from the log. */
  readonly body?: unknown;
}

/** A call as plain JSON, without secrets or the body of a real answer. */
export interface CallReport extends Pick<MockCall, 'route' | 'outcome' | 'state' | 'duration'> {
  readonly method: string;
  readonly url: string;
  /** `null` until there is one, and 0 for a network failure. */
  readonly status: number | null;
  /** Whether a real server answered, also where a mock then changed that answer. */
  readonly isReal: boolean;
  readonly notes: readonly string[];
  readonly request: Message;
  readonly answer: Message | null;
}

export function reportOf(call: Call): CallReport {
  const { request, answer, route, outcome, state, duration, violations } = call;
  const isReal = call.realHeads.length > 0;
  // A violation quotes the value that is at fault.
  const notes = call.notes.map((note) => (isReal && violations.includes(note) ? 'It violates the contract.' : note));
  return redactData<CallReport>({
    method: request.method,
    url: request.url.href,
    status: answer?.status ?? null,
    route,
    outcome,
    isReal,
    state,
    duration,
    notes: [...new Set(notes)],
    request: messageOf(headerFields(request.headers), request.size, request.json),
    answer: answer && messageOf(answer.fields, answer.size, () => (isReal ? undefined : answer.body)),
  });
}

function messageOf(fields: Readonly<Record<string, string>>, size: number, read: () => unknown): Message {
  const headers = Object.entries(fields).map(([name, value]) => [name, isSecretHeader(name, value) ? REDACTED : value]);
  const body = size > MOST_BODY_BYTES ? undefined : asData(read());
  return { headers: Object.fromEntries(headers), size, ...(body !== undefined && { body }) };
}

function asData(body: unknown): unknown {
  if (isForm(body)) return Object.fromEntries(formFields(body));
  return ['Object', 'Array', 'String', 'Number', 'Boolean'].includes(classOf(body)) ? body : undefined;
}

import { HttpErrorResponse, HttpHeaders, HttpResponse } from '@angular/common/http';
import { classOf, isBlob, isJsonType, parseOrKeep, type Payload } from 'ngx-mock-api/internal';
import { type Answer, bodyOf, isAccepting, RealAnswer, statusTextOf } from '../http/answer';
import { Chunks } from '../http/chunks';
import type { Call } from './call';
import type { Exchange } from './exchange';
import type { Result } from './result';

/** The property by which a lent answer says that it is real. A clone does not have it. */
const LOAN = /* @__PURE__ */ Symbol('loan');

interface Loan {
  readonly real: RealAnswer;
  /** A handler may keep an answer and give it to a later request, for which it is a mock's. */
  readonly call: Call;
}

/** The headers of a real answer, which stay with the clones that a handler makes of it. */
class RealHeaders extends HttpHeaders {}

/** A result as the handler before it gets it. */
export function lend(result: Result, exchange: Exchange): Answer {
  return result instanceof RealAnswer ? lendReal(result, exchange) : lendMocked(result, exchange);
}

/** The result that a handler's answer stands for: the real one again, if the handler has left it as it was. */
export function takeBack(answer: Answer, { call }: Exchange): Result {
  const loan = (answer as { [LOAN]?: Loan })[LOAN];
  return loan?.call === call && bodyOf(answer) === bodyOf(loan.real.answer) ? loan.real : answer;
}

/** Whether a handler made this answer out of a real one, whose body has been parsed already. */
export function isDerived({ headers, url }: Answer, { call }: Exchange): boolean {
  return headers instanceof RealHeaders || (!!url && call.realHeads.some((real) => real.url === url));
}

/**
 * The body as it was before a handler got it parsed, if no handler has changed it. Written anew, it would lose its
 * layout, its charset and the last digits of a 64-bit number.
 */
export function rawBodyOf(answer: Answer, { memo: { lent } }: Exchange): Payload | undefined {
  const isSame = lent && lent.type === answer.headers.get('Content-Type') && lent.parsed === asText(bodyOf(answer));
  return isSame ? lent.raw : undefined;
}

function keepRaw(raw: Payload, parsed: unknown, { headers }: Answer, { memo }: Exchange): void {
  const text = asText(parsed);
  if (text !== undefined) memo.lent = { raw, parsed: text, type: headers.get('Content-Type') };
}

/** `undefined` for what is no parsed body. */
function asText(body: unknown): string | undefined {
  try {
    return isData(body) || typeof body !== 'object' ? JSON.stringify(body) : undefined;
  } catch {
    return undefined;
  }
}

function isData(body: unknown): boolean {
  const isLive = body instanceof Chunks || typeof body === 'function';
  return !!body && !isLive && !isBlob(body) && !ArrayBuffer.isView(body) && classOf(body) !== 'ArrayBuffer';
}

function lendReal(real: RealAnswer, exchange: Exchange): Answer {
  const { answer, bytes } = real;
  const { call } = exchange;
  if (bytes) keepRaw(bytes, bodyOf(answer), answer, exchange);
  const fields = answer.headers.keys().map((name) => [name, answer.headers.getAll(name) ?? []]);
  const parts = { ...answer, url: answer.url ?? undefined, headers: new RealHeaders(Object.fromEntries(fields)) };
  const lent = answer instanceof HttpErrorResponse ? new HttpErrorResponse(parts) : new HttpResponse(parts);
  return Object.defineProperty(lent, LOAN, { value: { real, call } satisfies Loan });
}

function lendMocked(answer: Answer, exchange: Exchange): Answer {
  const { status, headers } = answer;
  const head = { status, headers, statusText: statusTextOf(answer), url: answer.url ?? undefined };
  const body = bodyToReshape(answer, exchange);
  return isAccepting(answer) ? new HttpResponse({ ...head, body }) : new HttpErrorResponse({ ...head, error: body });
}

/** A copy of data, and raw JSON parsed. */
function bodyToReshape(answer: Answer, exchange: Exchange): unknown {
  const body = bodyOf(answer);
  if (typeof body === 'string') {
    const isRawJson =
      exchange.original.responseType === 'json' &&
      isJsonType(answer.headers.get('Content-Type')) &&
      !isDerived(answer, exchange);
    const parsed = isRawJson && parseOrKeep(body);
    if (!parsed || typeof parsed !== 'object') return body;
    keepRaw(body, parsed, answer, exchange);
    return parsed;
  }
  if (!isData(body)) return body;
  try {
    return JSON.parse(JSON.stringify(body));
  } catch {
    // Encoding reports such a body, unless this handler mends it.
    return body;
  }
}

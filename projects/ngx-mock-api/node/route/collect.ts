import { warn } from 'ngx-mock-api/internal';
import { catchError, concat, defer, Observable, of, throwError, timeout } from 'rxjs';
import type { Answered } from '../host/node-host';
import { unpacked } from '../host/packing';
import { headOf, sendBody } from '../host/reply-parts';
import { type Head, NO_ANSWER } from '../host/wire';

const MOST_SECONDS = 10;
const MOST_MEGABYTES = 32;
/** A source that never waits would else keep the timer from firing. */
const PIECES_IN_ONE_TURN = 1000;

export interface Outcome {
  readonly head: Head;
  readonly body: Buffer;
}

/** Playwright takes a body only as a whole, so a stream has to end. */
export function collect(answered: Answered): Observable<Outcome> {
  const { reply, report, end } = answered;
  if (!reply.isReal) warnOfEmptyUpload(answered);
  const pieces: Uint8Array[] = [];
  let size = 0;
  const giveUp = (): Observable<never> => {
    report(
      `has a stream that did not end within ${MOST_SECONDS} seconds and ${MOST_MEGABYTES} MB. Playwright cannot stream an answer, so end it, or run the app against "ngx-mock-api serve".`,
    );
    return throwError(() => new Error('It is endless.'));
  };
  const keep = (piece: Uint8Array): Observable<never> | undefined => {
    size += piece.length;
    if (reply.chunks && size > MOST_MEGABYTES * 2 ** 20) return giveUp();
    const isTurnOver = pieces.push(piece) % PIECES_IN_ONE_TURN === 0;
    return isTurnOver ? new Observable((wait) => void setImmediate(() => wait.complete())) : undefined;
  };
  const whole = (): Observable<Outcome> => {
    end();
    const { headers, ...status } = headOf(reply);
    const body = Buffer.concat(pieces);
    // The browser does not unpack what a route gives it.
    const plain = unpacked(body, `${headers['content-encoding']}`);
    const isStale = (name: string): boolean => name === 'transfer-encoding' || (!!plain && name === 'content-length');
    const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => !isStale(name)));
    return of({ head: { ...status, headers: kept }, body: plain ? Buffer.from(plain) : body });
  };
  const broken = (): Observable<Outcome> => {
    end(true);
    return of({ head: NO_ANSWER, body: Buffer.of() });
  };
  const sent = sendBody(answered, keep);
  const inTime = reply.chunks ? sent.pipe(timeout({ first: MOST_SECONDS * 1000, with: giveUp })) : sent;
  return concat(inTime, defer(whole)).pipe(catchError(broken));
}

function warnOfEmptyUpload({ original: { body } }: Answered): void {
  const files = body instanceof FormData ? [...body.values()].filter((value) => value instanceof File) : [];
  const empty = files.find(({ name, size }) => name && !size);
  if (!empty) return;
  warn(
    `The upload "${empty.name}" arrived empty. Playwright leaves out a file that was picked from disk; give setInputFiles a buffer.`,
  );
}

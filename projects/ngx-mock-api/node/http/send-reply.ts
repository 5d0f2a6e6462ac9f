import type { ServerResponse } from 'node:http';
import { finished, Readable } from 'node:stream';
import { catchError, concat, defer, EMPTY, Observable } from 'rxjs';
import type { Answered } from '../host/node-host';
import { headOf, sendBody } from '../host/reply-parts';
import { type Head, WireAnswer } from '../host/wire';

/**
 * Writes a reply, no faster than the client reads it. `begin` writes the head. Node is given only bytes, or Latin-1,
 * which it sends in one piece with the head. Beside other text, and in `flushHeaders()`, it would write the headers as UTF-8.
 */
export function sendReply(
  answered: Answered,
  response: ServerResponse,
  begin: (head: Head) => void,
): Observable<never> {
  const { reply, bandwidth, end } = answered;
  const head = headOf(reply);
  const finish = (last?: string): Observable<never> => {
    end();
    response.end(last && Buffer.from(last).toString('latin1'), 'latin1');
    return EMPTY;
  };
  const drop = (): Observable<never> => {
    end(true);
    // Not by destroy() alone, which would lose what has been written.
    response.socket?.end(() => response.destroy());
    return EMPTY;
  };
  if (!head.status) return drop();
  begin(head);
  if (typeof reply.payload === 'string' && !reply.isReal && bandwidth === Infinity) return finish(reply.payload);
  response.write(Buffer.of());
  // A turn later, or an endless source and a quick client would leave none for other requests.
  const drained = new Observable<never>(
    (wait) => void response.once('drain', () => setImmediate(() => wait.complete())),
  );
  const realBody = reply.real instanceof WireAnswer && reply.real.body;
  const written =
    realBody instanceof Readable
      ? piped(realBody, response)
      : sendBody(answered, (piece) => (response.write(piece) ? undefined : drained));
  return concat(written, defer(finish)).pipe(catchError(drop));
}

function piped(body: Readable, response: ServerResponse): Observable<never> {
  return new Observable((subscriber) => {
    body.pipe(response, { end: false });
    return finished(body, (error) => (error ? subscriber.error(error) : subscriber.complete()));
  });
}

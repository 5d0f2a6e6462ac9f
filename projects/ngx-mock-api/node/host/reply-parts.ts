import { isBlob, toBytes } from 'ngx-mock-api/internal';
import { concatMap, EMPTY, from, map, type Observable, of, range, timer } from 'rxjs';
import type { Reply } from './node-host';
import { type Head, WireAnswer } from './wire';

/** Chrome reports progress about this often. */
const PIECES_A_SECOND = 20;

export function headOf({ real, status, statusText, fields, setCookies }: Reply): Head {
  if (real instanceof WireAnswer) return real.head;
  return { status, statusText, headers: setCookies.length ? { ...fields, 'set-cookie': [...setCookies] } : fields };
}

/** The body in the pieces in which it is sent. An error breaks the connection. */
export function piecesOf(reply: Reply, bandwidth: number): Observable<Uint8Array> {
  const pieces = sourceOf(reply);
  return bandwidth === Infinity || reply.isReal ? pieces : pieces.pipe(concatMap((piece) => slowed(piece, bandwidth)));
}

function sourceOf({ real, chunks, payload }: Reply): Observable<Uint8Array> {
  if (real instanceof WireAnswer) return real.body instanceof Uint8Array ? of(real.body) : from(real.body ?? []);
  if (chunks) return chunks.source.pipe(map(toBytes));
  if (isBlob(payload)) return from(payload.arrayBuffer()).pipe(map((buffer) => new Uint8Array(buffer)));
  return payload ? of(toBytes(payload)) : EMPTY;
}

function slowed(bytes: Uint8Array, bandwidth: number): Observable<Uint8Array> {
  const size = Math.ceil(bandwidth / PIECES_A_SECOND);
  return range(Math.ceil(bytes.length / size)).pipe(
    map((at) => bytes.subarray(at * size, (at + 1) * size)),
    concatMap((piece) => timer((1000 * piece.length) / bandwidth).pipe(map(() => piece))),
  );
}

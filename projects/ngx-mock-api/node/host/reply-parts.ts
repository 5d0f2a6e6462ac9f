import type { ɵReply as Reply } from 'ngx-mock-api';
import { ABNORMAL_CLOSURE, isBlob, sizeOf, toBytes } from 'ngx-mock-api/internal';
import {
  concat,
  concatMap,
  defer,
  EMPTY,
  from,
  ignoreElements,
  map,
  mergeMap,
  Observable,
  of,
  range,
  throwError,
  timer,
} from 'rxjs';
import type { Answered } from './node-host';
import { type Head, WireAnswer } from './wire';

/** Lasts until a front can take more. */
type Write = (piece: Uint8Array) => Observable<never> | undefined;

/** Chrome reports progress about this often. */
const PIECES_A_SECOND = 20;

export function headOf({ real, status, statusText, fields, setCookies }: Reply): Head {
  if (real instanceof WireAnswer) return real.head;
  return { status, statusText, headers: setCookies.length ? { ...fields, 'set-cookie': [...setCookies] } : fields };
}

/** Has the body written, and completes at its end. An error breaks the connection. */
export function sendBody({ reply, bandwidth, open }: Answered, write: Write): Observable<never> {
  const wait = paced(reply.isReal ? Infinity : bandwidth);
  const send = (bytes: Uint8Array): Observable<never> | undefined => {
    if (bandwidth === Infinity) return write(bytes);
    return inSlices(bytes, bandwidth).pipe(
      concatMap((slice) =>
        concat(
          wait(slice),
          defer(() => write(slice) ?? EMPTY),
        ),
      ),
    );
  };
  const live = open();
  if (!live) return piecesOf(reply).pipe(concatMap((bytes) => send(bytes) ?? EMPTY));
  return live
    .start((piece) => send(toBytes(piece)))
    .pipe(mergeMap(({ code }) => (code === ABNORMAL_CLOSURE ? throwError(() => new Error('It was cut.')) : EMPTY)));
}

/** A body that is not a mock's stream. */
export function piecesOf({ real, payload }: Reply): Observable<Uint8Array> {
  if (real instanceof WireAnswer) return real.body instanceof Uint8Array ? of(real.body) : from(real.body ?? []);
  if (isBlob(payload)) return from(payload.arrayBuffer()).pipe(map((buffer) => new Uint8Array(buffer)));
  return payload ? of(toBytes(payload)) : EMPTY;
}

/** Gives the wait for each piece. It goes by the total, since a timer cannot wait for less than a millisecond. */
export function paced(bandwidth: number): (piece: string | Uint8Array) => Observable<never> {
  let owedMs = 0;
  return (piece) => {
    owedMs += (1000 * (typeof piece === 'string' ? sizeOf(piece) : piece.length)) / bandwidth;
    const ms = Math.floor(owedMs);
    owedMs -= ms;
    return ms ? timer(ms).pipe(ignoreElements()) : EMPTY;
  };
}

function inSlices(bytes: Uint8Array, bandwidth: number): Observable<Uint8Array> {
  const size = Math.ceil(bandwidth / PIECES_A_SECOND);
  return range(Math.ceil(bytes.length / size)).pipe(map((at) => bytes.subarray(at * size, (at + 1) * size)));
}

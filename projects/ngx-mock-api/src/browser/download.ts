import { ABNORMAL_CLOSURE, isBlob, type Payload, readBlob, sizeOf, toBytes } from 'ngx-mock-api/internal';
import { concat, defer, EMPTY, from, ignoreElements, map, mergeMap, Observable, of, tap } from 'rxjs';
import type { Piece } from '../http/chunks';
import type { Reply } from '../http/reply';
import type { LiveConnection } from '../server/live-connection';
import { after, type Wait } from '../time/after';
import { PROGRESS_MS, transfer, transferTime } from '../time/transfer';
import type { Client } from './client';
import type { TaskQueue } from './task-queue';

/** A reply's whole body as it arrives. */
export function download({ payload, size }: Reply, bandwidth: number, client: Client): Observable<Payload> {
  if (!payload || !size) return EMPTY;
  const send = (ready: Payload): Observable<Payload> => {
    const ms = transferTime(size, bandwidth);
    return ms && client.wantsProgress ? inSteps(ready, size, bandwidth) : delayed(ready, ms);
  };
  if (!isBlob(payload) || client.readsAs === 'blob') return send(payload);
  return from(readBlob(payload)).pipe(mergeMap((buffer) => send(new Uint8Array(buffer))));
}

/**
 * The same for a body in chunks, or a socket's messages. Each comes in a task of its own, and so does the ending.
 * An error is a broken connection.
 */
export function downloadLive(
  live: LiveConnection,
  bandwidth: number,
  client: Client,
  tasks: TaskQueue,
): Observable<Payload> {
  return new Observable((app) => {
    const laterTask: Wait = new Observable((waiting) => tasks.carry(() => waiting.complete()));
    const whenRead: Wait = defer(() => client.whenRead?.() ?? EMPTY);
    const slowed = slowing(bandwidth, client);
    const carry = (piece: Piece): Wait | undefined => {
      // A socket has empty messages, but a body has no empty chunks.
      if (!piece.length && live.kind !== 'socket') return undefined;
      const arriving = slowed(piece).pipe(tap((part) => app.next(part)));
      return concat(laterTask, arriving.pipe(ignoreElements()), whenRead);
    };
    const end = (code: number): void => (code === ABNORMAL_CLOSURE ? app.error(code) : app.complete());
    return live.start(carry).subscribe(({ code }) => app.add(tasks.carry(() => end(code))));
  });
}

function slowing(bandwidth: number, { wantsProgress }: Client): (piece: Piece) => Observable<Payload> {
  if (bandwidth === Infinity) return (piece) => of(piece);
  let sent = 0;
  return (piece) => {
    const size = sizeOf(piece);
    // From the total, or pieces that each take less than a millisecond would take none.
    const ms = transferTime(sent + size, bandwidth) - transferTime(sent, bandwidth);
    sent += size;
    return ms > PROGRESS_MS && wantsProgress ? inSteps(piece, size, bandwidth) : delayed(piece, ms);
  };
}

function inSteps(payload: Payload, size: number, bandwidth: number): Observable<Payload> {
  const whole = isBlob(payload) ? payload : toBytes(payload);
  let sent = 0;
  return transfer(size, bandwidth).pipe(
    map((loaded) => {
      const piece = whole.slice(sent, loaded);
      sent = loaded;
      return piece;
    }),
  );
}

function delayed<T>(value: T, ms: number): Observable<T> {
  return ms ? new Observable((subscriber) => after(ms, () => of(value).subscribe(subscriber))) : of(value);
}

import { isBlob, type Payload, readBlob, sizeOf, toBytes } from 'ngx-mock-api/internal';
import { concatMap, dematerialize, EMPTY, from, map, materialize, mergeMap, Observable, of } from 'rxjs';
import type { Chunks } from '../http/chunks';
import type { Reply } from '../http/reply';
import { after } from '../time/after';
import { transfer, transferTime } from '../time/transfer';
import type { BrowserEvent, Client } from './client';
import type { TaskQueue } from './task-queue';

type Data = Extract<BrowserEvent, { type: 'data' }>;

/** A reply's body as it arrives. An error is a broken connection. */
export function download(reply: Reply, bandwidth: number, client: Client, tasks: TaskQueue): Observable<Data> {
  const { payload, size, chunks } = reply;
  if (chunks) return inChunks(chunks, bandwidth, tasks);
  if (!payload || !size) return EMPTY;
  const send = (ready: Payload): Observable<Data> => {
    const ms = transferTime(size, bandwidth);
    if (ms && client.wantsProgress) return inSteps(ready, size, bandwidth);
    return delayed({ type: 'data', piece: ready, loaded: size }, ms);
  };
  if (!isBlob(payload) || client.readsAs === 'blob') return send(payload);
  return from(readBlob(payload)).pipe(mergeMap((buffer) => send(new Uint8Array(buffer))));
}

function inSteps(payload: Payload, size: number, bandwidth: number): Observable<Data> {
  const whole = isBlob(payload) ? payload : toBytes(payload);
  let sent = 0;
  return transfer(size, bandwidth).pipe(
    map((loaded) => {
      const piece = whole.slice(sent, loaded);
      sent = loaded;
      return { type: 'data', piece, loaded };
    }),
  );
}

/** Each chunk comes in a task of its own, and so does the ending, which therefore cannot overtake one. */
function inChunks({ source }: Chunks, bandwidth: number, tasks: TaskQueue): Observable<Data> {
  let loaded = 0;
  return source.pipe(
    materialize(),
    concatMap((notification) => inLaterTask(notification, tasks)),
    concatMap((notification) => delayed(notification, transferTime(sizeOf(notification.value ?? ''), bandwidth))),
    dematerialize(),
    map((piece) => ({ type: 'data', piece, loaded: (loaded += sizeOf(piece)) })),
  );
}

function delayed<T>(value: T, ms: number): Observable<T> {
  return ms ? new Observable((subscriber) => after(ms, () => of(value).subscribe(subscriber))) : of(value);
}

function inLaterTask<T>(value: T, tasks: TaskQueue): Observable<T> {
  return new Observable((subscriber) => tasks.later(() => of(value).subscribe(subscriber)));
}

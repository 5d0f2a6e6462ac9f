import { copyBytes, isBlob, mockError, type Payload, reasonOf, show } from 'ngx-mock-api/internal';
import type { Observable, ObservableInput } from 'rxjs';

/** One chunk of a stream, or one message of a socket, as it is sent. */
export type Piece = string | Uint8Array<ArrayBuffer>;

/** Gives what to send. Only on a socket does anything come in. */
export type Talk = (incoming: Observable<Piece>) => ObservableInput<unknown>;

/** A body that is sent piece by piece. Its source's completion ends it, and an error breaks the connection. */
export class Chunks {
  constructor(
    readonly kind: 'stream' | 'sse' | 'socket',
    readonly talk: Talk,
    /** Takes a snapshot of a value, or throws for one that cannot be sent. */
    readonly encode: (value: unknown) => Payload,
  ) {}
}

/** Text and bytes as they are, and anything else as JSON with `ending` after it. */
export function asPayload(value: unknown, ending = ''): Payload {
  if (typeof value === 'string' || isBlob(value)) return value;
  return copyBytes(value) ?? asJson(value) + ending;
}

export function asJson(value: unknown): string {
  try {
    const json = JSON.stringify(value) as string | undefined;
    if (json === undefined) throw mockError(`it is ${show(value)}`);
    return json;
  } catch (error) {
    throw mockError(`The body cannot be serialised as JSON (${reasonOf(error)}). Give plain data, text or bytes.`);
  }
}

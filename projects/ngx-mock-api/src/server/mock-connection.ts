import type { Piece } from '../http/chunks';

/** One chunk of a stream, or one message of a socket. */
export interface MockMessage {
  readonly from: 'app' | 'mock';
  /** As it went over the wire. */
  readonly data: Piece;
  /** Milliseconds since the call began. */
  readonly time: number;
}

/** How a stream or a socket ended. The code is 1000 for a stream's plain end, and 1006 for any broken connection. */
export interface MockClosing {
  readonly by: 'app' | 'mock';
  readonly code: number;
  readonly reason: string;
}

/** A mocked stream or socket, from its headers on. */
export interface MockConnection {
  readonly kind: 'stream' | 'sse' | 'socket';
  /** `null` while it is open. */
  readonly closing: MockClosing | null;
  /** The latest 1,000 in both directions, within 1 MB. */
  readonly messages: readonly MockMessage[];
  /** Those of them that the app sent, with JSON objects and arrays parsed. */
  readonly received: readonly unknown[];
  /** Sends a value as if the source had emitted it. */
  send(value: unknown): void;
  /** Ends it in good order, after what is waiting to be sent. Only a socket tells the code and the reason. */
  close(code?: number, reason?: string): void;
  /** Breaks it at once, as a lost network does. */
  cut(): void;
}

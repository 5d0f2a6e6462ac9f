import { HttpErrorResponse } from '@angular/common/http';
import { interval, Observable, Subject, type Subscriber, Subscription } from 'rxjs';
import type { Frames } from '../answers/socket';
import { newConnectionId } from './connection-id';

const PACKETS = { open: '0', close: '1', ping: '2', pong: '3', message: '4', upgrade: '5', noop: '6' };
const BETWEEN_PACKETS = '\u001e';
const PROBE = 'probe';
const LIMITS = { pingInterval: 25_000, pingTimeout: 20_000, maxPayload: 1_000_000 };

/** One client of Engine.IO, the layer below Socket.IO. It carries messages by long polling, or over a socket. */
export class EngineSession {
  readonly id = newConnectionId();
  /** Ends with the session. */
  readonly life = new Subscription();
  readonly #messages = new Subject<string>();
  /** The packets for which no poll has come yet. */
  readonly #waiting: string[] = [];
  #poll?: Subscriber<string>;
  #socket?: Subscriber<string>;
  #isUpgrading = false;
  #awaitsPong = false;

  /** Gives the first packet. */
  open(talk: (messages: Observable<string>) => Observable<string>, upgrades: readonly string[]): string {
    this.life.add(interval(LIMITS.pingInterval).subscribe(() => this.#ping()));
    this.life.add(
      talk(this.#messages).subscribe({
        next: (message) => this.#send(PACKETS.message + message),
        error: (error: unknown) => this.cut(error),
      }),
    );
    return PACKETS.open + JSON.stringify({ sid: this.id, upgrades, ...LIMITS });
  }

  /** The body of one poll: all that is waiting, as soon as there is any. */
  poll(): Observable<string> {
    return new Observable((poll) => {
      if (this.life.closed) return poll.error(dropped());
      this.#poll = poll;
      // A client switches only once its poll has ended.
      if (this.#isUpgrading || this.#socket) this.#answerPoll(PACKETS.noop);
      else if (this.#waiting.length) this.#answerPoll(this.#waiting.splice(0).join(BETWEEN_PACKETS));
      return () => {
        if (this.#poll === poll) this.life.unsubscribe();
      };
    });
  }

  /** Ends a waiting poll with nothing to say. */
  release(): void {
    this.#answerPoll(PACKETS.noop);
  }

  receivePosted(body: string): void {
    for (const packet of body.split(BETWEEN_PACKETS)) this.#receive(packet);
  }

  /** With `isUpgrade`, the socket takes over from polling once the client has probed it. */
  overSocket(frames: Frames, { isUpgrade }: { readonly isUpgrade: boolean }): Observable<string> {
    return new Observable((socket) => {
      const takeOver = (): void => {
        this.#socket = socket;
        for (const packet of this.#waiting.splice(0)) socket.next(packet);
      };
      const onFrame = (frame: unknown): void => {
        if (frame === PACKETS.ping + PROBE) {
          this.#isUpgrading = true;
          socket.next(PACKETS.pong + PROBE);
          this.release();
        } else if (frame === PACKETS.upgrade) takeOver();
        else if (typeof frame === 'string') this.#receive(frame);
      };
      if (!isUpgrade) takeOver();
      socket.add(frames.subscribe(onFrame));
      return () => {
        this.#isUpgrading = false;
        if (this.#socket === socket) this.life.unsubscribe();
      };
    });
  }

  cut(error: unknown = dropped()): void {
    this.life.unsubscribe();
    (this.#socket ?? this.#poll)?.error(error);
  }

  #receive(packet: string): void {
    if (packet[0] === PACKETS.message) this.#messages.next(packet.slice(1));
    if (packet[0] === PACKETS.pong) this.#awaitsPong = false;
    if (packet[0] !== PACKETS.close) return;
    this.release();
    this.#socket?.complete();
    this.life.unsubscribe();
  }

  #ping(): void {
    // Nothing else tells of a polling client that has gone between two polls.
    if (this.#awaitsPong && !this.#socket) return this.cut();
    this.#awaitsPong = true;
    this.#send(PACKETS.ping);
  }

  #send(packet: string): void {
    if (this.#socket) this.#socket.next(packet);
    else if (this.#poll) this.#answerPoll(packet);
    else this.#waiting.push(packet);
  }

  #answerPoll(body: string): void {
    const poll = this.#poll;
    this.#poll = undefined;
    poll?.next(body);
    poll?.complete();
  }
}

function dropped(): HttpErrorResponse {
  return new HttpErrorResponse({ status: 0 });
}

import { NO_CLOSE_CODE } from 'ngx-mock-api/internal';

type Heard = MessageEvent<string | ArrayBuffer> | CloseEvent;

/** A real socket behind a mocked one, for when it turns out only later that no mock answers. */
export class RelayedSocket {
  /** What the server sends while a delay or a handler still keeps its answer from the app. */
  readonly #early: Heard[] = [];
  #listener = (event: Heard): void => void this.#early.push(event);

  constructor(readonly socket: WebSocket) {
    socket.binaryType = 'arraybuffer';
    for (const type of ['message', 'close'] as const) socket.addEventListener(type, (event) => this.#listener(event));
  }

  passOn(listener: (event: Heard) => void): void {
    this.#listener = listener;
    for (const event of this.#early.splice(0)) listener(event);
  }

  receive(data: string | Uint8Array<ArrayBuffer>): void {
    this.socket.send(data);
  }

  leave(code: number, reason: string): void {
    if (code === NO_CLOSE_CODE) this.socket.close();
    else this.socket.close(code, reason);
  }

  abandon(): void {
    this.#listener = () => undefined;
    this.socket.close();
  }
}

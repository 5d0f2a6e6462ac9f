import {
  asHttp,
  copyBytes,
  DEV_SERVER_PROTOCOLS,
  isBlob,
  isHeaderName,
  MOST_REASON_BYTES,
  sizeOf,
} from 'ngx-mock-api/internal';
import type { ɵNetwork as Network } from 'ngx-mock-api/network';
import { asPlatformClass } from './as-platform-class';
import { CONNECTING, type Handshake, SocketLink } from './socket-link';

/** A `WebSocket` that meets the mocks. The real one cannot be its base class, since that connects as it is made. */
export function mockedWebSocket(
  network: Network,
  RealSocket: typeof globalThis.WebSocket,
): typeof globalThis.WebSocket {
  class WebSocket extends EventTarget {
    readonly #link!: SocketLink;

    constructor(...args: ConstructorParameters<typeof RealSocket>) {
      super();
      const handshake = handshakeOf(network, ...args);
      // The real one also refuses bad arguments, in its own words.
      if (!handshake) return new RealSocket(...args) as unknown as WebSocket;
      this.#link = new SocketLink(this, network.browser, RealSocket, handshake);
      const own = this.#link.connect({ mayHandBack: new.target === WebSocket });
      if (own) return own as unknown as WebSocket;
    }

    get url(): string {
      return this.#link.url;
    }

    get readyState(): number {
      return this.#link.readyState;
    }

    get protocol(): string {
      return this.#link.protocol;
    }

    get extensions(): string {
      return this.#link.extensions;
    }

    get bufferedAmount(): number {
      return this.#link.bufferedAmount;
    }

    get binaryType(): BinaryType {
      return this.#link.binaryType;
    }

    set binaryType(type: BinaryType) {
      if (type === 'blob' || type === 'arraybuffer') this.#link.binaryType = type;
    }

    send(data: unknown): void {
      if (this.readyState === CONNECTING) {
        throw new DOMException(
          "Failed to execute 'send' on 'WebSocket': Still in CONNECTING state.",
          'InvalidStateError',
        );
      }
      this.#link.send(isBlob(data) ? data : (copyBytes(data) ?? asSentText(data)));
    }

    close(given?: number, givenReason?: string): void {
      // Chrome takes no reason without a code.
      const code = given === undefined && givenReason === undefined ? undefined : Math.round(Number(given));
      if (code !== undefined && code !== 1000 && !(code >= 3000 && code <= 4999)) {
        throw new DOMException('The close code must be 1000, or between 3000 and 4999.', 'InvalidAccessError');
      }
      const reason = givenReason === undefined ? undefined : asSentText(givenReason);
      if (sizeOf(reason ?? '') > MOST_REASON_BYTES) {
        throw new DOMException(`The close reason must not be over ${MOST_REASON_BYTES} bytes.`, 'SyntaxError');
      }
      this.#link.close(code, reason);
    }
  }
  asPlatformClass(WebSocket, {
    real: RealSocket,
    states: ['CONNECTING', 'OPEN', 'CLOSING', 'CLOSED'],
    events: ['open', 'message', 'error', 'close'],
  });
  return WebSocket as unknown as typeof RealSocket;
}

/** `undefined` for a socket that is none for the mocks, or whose arguments are bad. */
function handshakeOf(network: Network, given: string | URL, offered: string | string[] = []): Handshake | undefined {
  const url = given === undefined ? undefined : network.urlToMock(asHttp(`${given}`.trim()));
  const protocols = (typeof offered === 'string' ? [offered] : Array.from(offered ?? ['null'])).map(String);
  const areWellFormed = protocols.every(isHeaderName) && new Set(protocols).size === protocols.length;
  if (!url || url.href.includes('#') || !areWellFormed) return undefined;
  return protocols.some((name) => DEV_SERVER_PROTOCOLS.includes(name)) ? undefined : { url, protocols };
}

/** UTF-8 cannot carry half of a surrogate pair. */
function asSentText(value: unknown): string {
  return `${value}`.replace(/\p{Surrogate}/gu, '\ufffd');
}

import { HttpHeaders, HttpResponse } from '@angular/common/http';
import { badValue, checkKeys, isHeaderName, parseMessage, SWITCHING_PROTOCOLS } from 'ngx-mock-api/internal';
import { map, type Observable, type ObservableInput, of } from 'rxjs';

export type Frames = Observable<string | Uint8Array<ArrayBuffer>>;

/**
 * The answer that accepts a WebSocket. `talk` gets the app's messages, with JSON objects and arrays parsed, and again
 * as they were sent. What it emits is sent: text and bytes as they are, and anything else as JSON.
 *
 * ```ts
 * defineMocks({ WS: { '/chat': () => socket<Question>((incoming) => merge(news$, incoming.pipe(map(reply)))) } });
 * ```
 */
export function socket<Incoming = unknown>(
  talk: (incoming: Observable<Incoming>, raw: Frames) => ObservableInput<unknown>,
  options: {
    /** The subprotocol to choose. An app that offers any fails unless one of them is chosen. */
    readonly protocol?: string;
  } = {},
): Observable<HttpResponse<unknown>> {
  if (typeof talk !== 'function') throw badValue('What socket() was given', talk, 'a function, such as () => news$');
  checkKeys(options, ['protocol'], 'option');
  const { protocol } = options;
  if (protocol && !(typeof protocol === 'string' && isHeaderName(protocol))) {
    throw badValue('The subprotocol', protocol, 'one name, such as "v1.chat"');
  }
  const body = (raw: Frames): ObservableInput<unknown> =>
    talk(raw.pipe(map((data) => parseMessage(data) as Incoming)), raw);
  const headers = new HttpHeaders(protocol ? { 'Sec-WebSocket-Protocol': protocol } : {});
  return of(new HttpResponse({ status: SWITCHING_PROTOCOLS, statusText: 'Switching Protocols', headers, body }));
}

import { toBytes } from 'ngx-mock-api/internal';

export interface ParsedEvent {
  readonly type: string;
  readonly data: string;
}

/** What outlasts one connection. */
export interface Resumption {
  lastEventId: string;
  retry: number;
}

/** Reads one connection's `text/event-stream` as a browser does. */
export class EventParser {
  readonly #resumption: Resumption;
  readonly #onEvent: (event: ParsedEvent) => void;
  readonly #decoder = new TextDecoder();
  #unfinishedLine = '';
  /** A line feed may still follow, and is then no empty line. */
  #endedInReturn = false;
  #type = '';
  #data: string[] = [];
  #id: string;

  constructor(resumption: Resumption, onEvent: (event: ParsedEvent) => void) {
    this.#resumption = resumption;
    this.#onEvent = onEvent;
    this.#id = resumption.lastEventId;
  }

  add(piece: string | Uint8Array<ArrayBuffer>): void {
    const text = this.#decoder.decode(toBytes(piece), { stream: true });
    if (!text) return;
    const lines = (this.#endedInReturn ? text.replace(/^\n/, '') : text).split(/\r\n|[\r\n]/);
    this.#endedInReturn = text.endsWith('\r');
    lines[0] = this.#unfinishedLine + lines[0];
    this.#unfinishedLine = lines.pop() ?? '';
    for (const line of lines) {
      if (line) this.#takeField(line);
      else this.#endBlock();
    }
  }

  #takeField(line: string): void {
    const [, name, value] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (name === 'data') this.#data.push(value);
    if (name === 'event') this.#type = value;
    if (name === 'id' && !value.includes('\0')) this.#id = value;
    if (name === 'retry' && /^\d+$/.test(value)) this.#resumption.retry = Number(value);
  }

  #endBlock(): void {
    const [type, data] = [this.#type || 'message', this.#data];
    this.#type = '';
    this.#data = [];
    this.#resumption.lastEventId = this.#id;
    if (data.length) this.#onEvent({ type, data: data.join('\n') });
  }
}

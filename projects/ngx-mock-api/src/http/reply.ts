import { HttpHeaders } from '@angular/common/http';
import { parseOrKeep, type Payload } from 'ngx-mock-api/internal';
import type { RealAnswer } from './answer';
import type { Chunks } from './chunks';

/** What goes over the wire. Nothing that a handler does later can change it. A new one is a dropped connection. */
export class Reply {
  /** 0 for a dropped connection. */
  readonly status: number;
  readonly statusText: string;
  /** The headers by lower-case name, but for `Set-Cookie`. */
  readonly fields: Readonly<Record<string, string>>;
  /** Each `Set-Cookie` header. They cannot be joined into one field, and no script may see them. */
  readonly setCookies: readonly string[];
  /** A whole body. `null` without one; `undefined` where it is not known: in chunks, unread, or gone from the log. */
  payload: Payload | null | undefined;
  readonly chunks?: Chunks;
  readonly size: number;
  readonly isJson: boolean;
  /** A string that came without a type, and so stands for itself however it is read. */
  readonly isBareText: boolean;
  /** Where the real answer came from that a handler made this one of. */
  readonly url?: string;
  /** Whether a real server gave it, and no mock changed it. */
  readonly isReal: boolean;
  /** What that server gave, for the adapter to hand on. The call log lets go of it. */
  real?: RealAnswer;
  /** For a real reply whose body goes to the app unread: the same with its body, if that can be had. */
  readonly whole?: Promise<Reply | undefined>;

  constructor(parts: ReplyParts = {}) {
    this.status = parts.status ?? 0;
    this.statusText = parts.statusText ?? '';
    this.fields = parts.fields ?? {};
    this.setCookies = parts.setCookies ?? [];
    this.payload = parts.chunks || parts.whole ? undefined : (parts.payload ?? null);
    this.chunks = parts.chunks;
    this.size = parts.size ?? 0;
    this.isJson = parts.isJson ?? false;
    this.isBareText = parts.isBareText ?? false;
    this.url = parts.url;
    this.isReal = parts.isReal ?? false;
    this.real = parts.real;
    this.whole = parts.whole;
  }

  /** The headers that a script may see, sorted by name as a browser lists them. */
  get headers(): HttpHeaders {
    const sorted: Record<string, string> = {};
    for (const name of Object.keys(this.fields).sort()) sorted[name] = this.fields[name];
    return new HttpHeaders(sorted);
  }

  /** A fresh copy for JSON, else the payload. */
  get body(): unknown {
    return this.isJson && typeof this.payload === 'string' ? parseOrKeep(this.payload) : this.payload;
  }
}

export type ReplyParts = { -readonly [Name in Exclude<keyof Reply, 'headers' | 'body'>]?: Reply[Name] };

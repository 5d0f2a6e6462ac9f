import { charsetOf, decoderFor, essenceOf, markedCharset } from 'ngx-mock-api/internal';

/** What decides how an `XMLHttpRequest` reads bytes. */
export interface XhrReading {
  readonly responseType: XMLHttpRequestResponseType;
  readonly contentType: string | null;
  /** What `overrideMimeType` was given. */
  readonly override?: string;
  /** A mock that gave text meant that text, whatever charset it named. */
  readonly isUtf8: boolean;
}

/** How far into a document its own charset is looked for. */
export const SNIFFED_BYTES = 1024;

const MEDIA_TYPE = /^[\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+$/;

/** The type by which it decides whether a body is a document. */
export function finalTypeOf({ override, contentType }: XhrReading): string {
  const essence = essenceOf(override ?? contentType);
  if (MEDIA_TYPE.test(essence)) return essence;
  return override === undefined ? 'text/xml' : 'application/octet-stream';
}

function isXmlType(essence: string): boolean {
  return /^(text|application)\/xml$|\+xml$/.test(essence);
}

/** A byte-order mark comes first, then a charset that is named, then one that a document declares. */
export function xhrDecoderFor(bytes: Uint8Array, reading: XhrReading): TextDecoder {
  const override = MEDIA_TYPE.test(essenceOf(reading.override)) ? reading.override : undefined;
  const named = charsetOf(override) ?? (reading.isUtf8 ? 'utf-8' : charsetOf(reading.contentType));
  return decoderFor(markedCharset(bytes) ?? named ?? declaredCharset(bytes, reading));
}

export function parseDocument(text: string, essence: string): Document | null {
  if (essence === 'text/html') return new DOMParser().parseFromString(text, essence);
  if (!text || !isXmlType(essence)) return null;
  const parsed = new DOMParser().parseFromString(text, 'text/xml');
  return parsed.querySelector('parsererror') ? null : parsed;
}

function declaredCharset(bytes: Uint8Array, reading: XhrReading): string | undefined {
  const { responseType } = reading;
  const essence = finalTypeOf(reading);
  const start = (): string => String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  if (responseType !== 'text' && isXmlType(essence)) return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start())?.[1];
  if (responseType === 'document' && essence === 'text/html')
    return /<meta[^>]*charset=["']?([\w-]+)/i.exec(start())?.[1];
  return undefined;
}

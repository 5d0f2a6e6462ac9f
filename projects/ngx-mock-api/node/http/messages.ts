import { asByteString, PREFIX } from 'ngx-mock-api/internal';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Fields, Head } from '../host/wire';

const MOST_MEGABYTES = 32;
export const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
/** As much as Chrome takes. Node's own 16 kB are soon reached by the cookies that all apps on localhost share. */
export const MOST_HEADER_BYTES = 256 * 2 ** 10;

/** A request that the server itself turns down. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function hasBody({ headers }: IncomingMessage): boolean {
  return 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
}

/** Past the limit it rejects at once, and lets the rest run by. */
export function readBody(request: IncomingMessage): Promise<Buffer<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let size = 0;
    const refuse = (): void => {
      pieces.length = 0;
      request.off('data', onData).resume();
      reject(new Refused(413, `The body is larger than ${MOST_MEGABYTES} MB.`));
    };
    const onData = (piece: Buffer): void => {
      size += piece.length;
      if (size > MOST_BYTES) refuse();
      else pieces.push(piece);
    };
    request.on('data', onData).on('error', reject);
    request.on('end', () => resolve(Buffer.concat(pieces)));
    if (Number(request.headers['content-length']) > MOST_BYTES) refuse();
  });
}

export function writeHead(response: ServerResponse, { status, statusText, headers }: Head): void {
  // As in the page, a mock has only the headers that it was given.
  response.sendDate = false;
  // After a Content-Length, Node would encode a Content-Disposition once more.
  const pairs = pairsOf(headers).sort(([one], [other]) => Number(isLength(one)) - Number(isLength(other)));
  response.writeHead(status, asSent(statusText), ([] as string[]).concat(...pairs));
}

export function headerLines(headers: Fields): string[] {
  return pairsOf(headers).map((pair) => pair.join(': '));
}

export function errorBody(message: string): string {
  return JSON.stringify({ error: `${PREFIX} ${message}` });
}

function isLength(name: string): boolean {
  return name === 'content-length';
}

function pairsOf(headers: Fields): string[][] {
  const pairs: string[][] = [];
  for (const [name, values] of Object.entries(headers))
    for (const value of typeof values === 'string' ? [values] : values) pairs.push([name, asSent(value)]);
  return pairs;
}

/** Node writes a header as Latin-1 and refuses anything else, where other servers write its UTF-8 bytes. */
function asSent(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return asByteString(text).replace(/[^\t -~\x80-\xff]/g, ' ');
}

import { type Finder, isSecretHeader, PREFIX, reasonOf, redact, segmentsOf } from 'ngx-mock-api/internal';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { type RecordedAnswer, type RecordedCall, readRecording } from '../fixtures/src/har/recording';
import { isApiCall } from './api-calls';
import { readHarFile } from './read-har-file';

export type Recording = ReturnType<typeof readRecording>;

/** What a packed body may grow to. */
const MOST_UNPACKED = { maxOutputLength: 128 * 2 ** 20 };

export function readCalls(path: string): Recording {
  const text = readHarFile(path);
  try {
    return readRecording(text, (bytes, coding) =>
      (coding === 'br' ? brotliDecompressSync : unzipSync)(bytes, MOST_UNPACKED),
    );
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`, { cause: error });
  }
}

/** `undefined` where a server gave the app this answer. */
export function whyUnusable(call: RecordedCall, answer: RecordedAnswer | string): string | undefined {
  if (!isApiCall(call, answer)) return 'no API call, but a page, script, style, image or font';
  if (typeof answer === 'string') return answer;
  if (answer.status === 501 && `${answer.body}`.includes(PREFIX)) return 'no server answered it: the mocks refused it';
  if (answer.isCancelled) return 'the app cancelled it';
  return answer.status === 0 ? 'it failed or was blocked' : undefined;
}

/** Nothing of a request is written, but its user wants to hear that its secrets were seen. */
export function secretNamesIn({ headers, url, body }: RecordedCall): string[] {
  return [
    ...[...headers].filter(([name, values]) => isSecretHeader(name, values.join())).map(([name]) => name),
    ...[url.searchParams, body].flatMap((content) => redact(content).secrets.map(({ name }) => name)),
  ];
}

/** Without the query, and without any secret in the path, since reports end up in CI logs. */
export function labelOf({ method, url }: RecordedCall, findKnown: Finder | undefined): string {
  const path = segmentsOf(url).map((segment) => encodeURIComponent(redact(segment, findKnown).value));
  return `${method} ${url.origin}/${path.join('/')}`;
}

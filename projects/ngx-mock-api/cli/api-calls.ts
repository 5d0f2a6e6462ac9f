import { MOST_REDIRECTS, redirectsAsGet } from 'ngx-mock-api/internal';
import type { RecordedAnswer, RecordedCall } from '../fixtures/src/har/recording';

const PAGE_RESOURCE = /^(image|font|audio|video)\/|html|css|javascript|ecmascript|wasm|font/i;

/** Goes by what the browser says of the request, and failing that by the type of the answer. */
export function isApiCall({ entry, method, headers }: RecordedCall, answer: RecordedAnswer | string): boolean {
  const destination = entry._resourceType ?? headers.get('sec-fetch-dest')?.[0];
  if (destination) return ['xhr', 'fetch', 'empty', 'ping', 'preflight'].includes(`${destination}`.toLowerCase());
  if (method !== 'GET' || headers.has('x-requested-with') || headers.get('accept')?.[0].includes('json')) return true;
  const type = typeof answer === 'string' ? entry.response?.content?.mimeType : answer.headers.get('content-type')?.[0];
  return !PAGE_RESOURCE.test(type ?? '');
}

/** For each call, the answer at the end of its redirects, which is all that the app saw. */
export function finalAnswers(calls: readonly RecordedCall[]): (RecordedAnswer | string)[] {
  const answers = new Array<RecordedAnswer | string>(calls.length);
  const later = new Map<string, { answer: RecordedAnswer | string; hops: number }>();
  for (let at = calls.length - 1; at >= 0; at--) {
    const { method, url, answer } = calls[at];
    let followed;
    if (typeof answer !== 'string' && answer.target) {
      followed = later.get(
        `${redirectsAsGet(answer.status, method) ? 'GET' : method} ${answer.target.href.split('#')[0]}`,
      );
    }
    const result =
      followed && followed.hops < MOST_REDIRECTS ? { ...followed, hops: followed.hops + 1 } : { answer, hops: 0 };
    answers[at] = result.answer;
    later.set(`${method} ${url.href}`, result);
  }
  return answers;
}

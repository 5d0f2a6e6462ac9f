import { type ɵCall as Call } from 'ngx-mock-api';
import { headerFields, isBlob, isForm, readBlob, toBase64 } from 'ngx-mock-api/internal';
import type { Reply } from '../page/context';
import { exportedValue, withoutCredentials, withoutPasswords } from './exported';

/** The answered calls as a HAR 1.2, which has no form for a socket or for a stream that is still open. */
export async function harOf(calls: readonly Call[]): Promise<string> {
  const ended = calls.filter(({ request, state }) => request.method !== 'WS' && state !== 'in-flight');
  const entries = await Promise.all(ended.flatMap((call) => (call.answer ? entryOf(call, call.answer) : [])));
  return JSON.stringify({ log: { version: '1.2', creator: { name: 'ngx-mock-api', version: '1' }, entries } }, null, 2);
}

async function entryOf({ request, startedAt, duration }: Call, answer: Reply): Promise<object> {
  const named = (pairs: Iterable<[string, string]>): object[] => [...pairs].map(([name, value]) => ({ name, value }));
  const common = { httpVersion: 'HTTP/1.1', cookies: [], headersSize: -1 };
  return {
    _resourceType: 'fetch',
    startedDateTime: new Date(startedAt).toISOString(),
    time: duration,
    cache: {},
    timings: { send: 0, wait: duration, receive: 0 },
    request: {
      ...common,
      method: request.method,
      url: withoutPasswords(request.url.href.replace(/^(\w+:\/\/)[^/]*@/, '$1')),
      headers: named(withoutCredentials(headerFields(request.headers))),
      queryString: named([...request.query].map(([name, value]) => [name, exportedValue(name, value)])),
      bodySize: request.size,
      postData: postDataOf(request),
    },
    response: {
      ...common,
      status: answer.status,
      statusText: answer.statusText,
      headers: named(withoutCredentials(answer.fields)),
      redirectURL: answer.fields['location'] ?? '',
      bodySize: answer.size,
      content: { size: answer.size, mimeType: answer.fields['content-type'] ?? '', ...(await contentOf(answer)) },
    },
  };
}

function postDataOf({ payload, headers }: Call['request']): object | undefined {
  const mimeType = headers.get('Content-Type') ?? '';
  if (typeof payload === 'string') return { mimeType, text: withoutPasswords(payload) };
  if (!isForm(payload)) return undefined;
  const params = [...payload].map(([name, value]) =>
    typeof value === 'string' ? { name, value: exportedValue(name, value) } : { name, fileName: value.name },
  );
  return { mimeType, params };
}

/** No text means "not recorded", which is what a body that has left the log is. */
async function contentOf({ payload }: Reply): Promise<object> {
  if (payload === undefined) return {};
  if (payload === null || typeof payload === 'string') return { text: payload ?? '' };
  return { encoding: 'base64', text: toBase64(isBlob(payload) ? new Uint8Array(await readBlob(payload)) : payload) };
}

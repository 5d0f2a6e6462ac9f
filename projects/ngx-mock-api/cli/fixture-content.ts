import { isJsonType, isObject, isSecretName, parseOrKeep } from 'ngx-mock-api/internal';
import type { Envelope } from '../fixtures/src/envelope';
import type { RecordedAnswer } from '../fixtures/src/har/recording';
import type { Secrets } from './secrets';

/** Headers for the browser and for proxies. Without them most fixtures are a bare body. */
const NOT_FOR_THE_APP =
  /^(date|age|server|via|vary|expires|pragma|cache-control|accept-ranges|alt-svc|nel|report-to|server-timing|x-(powered-by|frame-options|xss-protection|content-type-options|cache.*|amz-.*)|(access-control|cross-origin|cf)-.*|strict-transport-security|.*-policy)$/;

/** The text of the fixture for an answer, without its secrets. */
export function fixtureContent(answer: RecordedAnswer, secrets: Secrets): string {
  const headers = new Map<string, string>();
  for (const [name, values] of answer.headers) {
    if (NOT_FOR_THE_APP.test(name)) continue;
    if (isSecretName(name)) secrets.removed.add(name);
    else headers.set(name, secrets.scrub(values.join(', ')));
  }
  if (answer.target) headers.set('location', secrets.scrub(answer.target.href.replace(/\/\/[^/]*@/, '//')));

  const type = headers.get('content-type');
  const parsed = typeof answer.body === 'string' && isJsonType(type) ? parseOrKeep(answer.body) : null;
  // A string or a null would not stand for that JSON in a fixture, so they stay raw text.
  const isData = parsed !== null && typeof parsed !== 'string';
  if (isData && /^application\/json\b/i.test(type ?? '')) headers.delete('content-type');
  if (answer.body && !type) headers.set('content-type', 'application/octet-stream');

  const isBinary = answer.body instanceof Uint8Array;
  const body = isBinary ? Buffer.from(answer.body).toString('base64') : secrets.scrub(isData ? parsed : answer.body);
  const isBare = isData && answer.status === 200 && !headers.size && !(isObject(body) && '$response' in body);
  const envelope: Envelope = {
    $response: {
      status: answer.status,
      headers: headers.size ? Object.fromEntries(headers) : undefined,
      encoding: isBinary ? 'base64' : undefined,
    },
    body: body ?? undefined,
  };
  return `${JSON.stringify(isBare ? body : envelope, null, 2)}\n`;
}

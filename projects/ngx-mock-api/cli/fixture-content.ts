import {
  exactTextOf,
  isJsonType,
  isObject,
  isSecretHeader,
  losesDigits,
  parseOrKeep,
  redact,
} from 'ngx-mock-api/internal';
import type { Envelope } from '../fixtures/src/envelope';
import type { RecordedAnswer } from '../fixtures/src/har/recording';
import type { KnownSecrets } from './known-secrets';

/** Headers for the browser and for proxies. Without them most fixtures are a bare body. */
const NOT_FOR_THE_APP =
  /^(date|age|server|via|vary|expires|pragma|cache-control|accept-ranges|alt-svc|nel|report-to|server-timing|x-(powered-by|frame-options|xss-protection|content-type-options|cache.*|amz-.*)|(access-control|cross-origin|cf)-.*|strict-transport-security|.*-policy)$/;

export interface FixtureContent {
  readonly text: string;
  /** The names of the secrets that were taken out. */
  readonly removed: readonly string[];
}

/** The fixture for an answer, without its secrets. */
export function fixtureContent(answer: RecordedAnswer, known: KnownSecrets): FixtureContent {
  const given = [...answer.headers]
    .filter(([name]) => !NOT_FOR_THE_APP.test(name))
    .map(([name, values]): [string, string] => [name, values.join(', ')]);
  const secretHeaders = given.filter(([name, value]) => isSecretHeader(name, value)).map(([name]) => name);
  const kept = new Map(given.filter(([name]) => !secretHeaders.includes(name)));
  if (answer.target) kept.set('location', answer.target.href.replace(/\/\/[^/]*@/, '//'));
  const headers = [...kept].map(([name, value]) => ({ name, ...redact(value, known.find) }));

  // A download may be text whatever its type says.
  const text = answer.body instanceof Uint8Array ? (exactTextOf(answer.body) ?? null) : answer.body;
  const body = known.redactBody(answer, text);
  const isUntouchedBinary = answer.body instanceof Uint8Array && !body.secrets.length;
  const fields = new Map(headers.map(({ name, value }) => [name, value]));
  const content = contentOf(answer.status, fields, isUntouchedBinary ? answer.body : body.value);
  const found = [...headers, body].flatMap(({ secrets }) => secrets.map(({ name }) => name));
  return { text: `${JSON.stringify(content, null, 2)}\n`, removed: [...secretHeaders, ...found] };
}

function contentOf(status: number, headers: Map<string, string>, raw: RecordedAnswer['body']): unknown {
  const type = headers.get('content-type');
  const parsed = typeof raw === 'string' && isJsonType(type) && !losesDigits(raw) ? parseOrKeep(raw) : null;
  // A string or a null would not stand for that JSON in a fixture, so they stay raw text.
  const isData = parsed !== null && typeof parsed !== 'string';
  if (isData && /^application\/json\b/i.test(type ?? '')) headers.delete('content-type');
  if (raw && !type) headers.set('content-type', 'application/octet-stream');
  if (isData && status === 200 && !headers.size && !(isObject(parsed) && '$response' in parsed)) return parsed;

  const isBinary = raw instanceof Uint8Array;
  const readable = isData ? parsed : (raw ?? undefined);
  const envelope: Envelope = {
    $response: {
      status,
      headers: headers.size ? Object.fromEntries(headers) : undefined,
      encoding: isBinary ? 'base64' : undefined,
    },
    body: isBinary ? Buffer.from(raw).toString('base64') : readable,
  };
  return envelope;
}

import { decode, type Finder, isSecretHeader, redact, type Redacted, type Span } from 'ngx-mock-api/internal';
import { headersOf } from '../fixtures/src/har/har-format';
import type { RecordedAnswer, RecordedCall } from '../fixtures/src/har/recording';

const SHORTEST = 8;

/** The values that stand under a secret name somewhere in a recording, which are secret wherever else they turn up. */
export class KnownSecrets {
  /** Absent where there are none. */
  readonly find?: Finder;
  /** Those whose text had no secret by name or shape, and so need not be searched for one again. */
  readonly #harmless = new WeakSet<RecordedAnswer>();

  constructor(calls: readonly RecordedCall[]) {
    const values = calls.flatMap((call) => [...secretValuesOf(call), ...this.#inAnswer(call.answer)]);
    const known = new Set([...new Set(values)].flatMap(spellingsOf));
    this.find = known.size ? finderOf(known) : undefined;
  }

  /** `text` is the answer's body. An escape may hide a known secret, so only one without any gets off with a glance. */
  redactBody(answer: RecordedAnswer, text: string | null): Redacted<string | null> {
    const isHarmless =
      text !== null && this.#harmless.has(answer) && (!this.find || (!/[\\%]/.test(text) && !this.find(text).length));
    return isHarmless ? { value: text, secrets: [] } : redact(text, this.find);
  }

  #inAnswer(answer: RecordedCall['answer']): string[] {
    if (typeof answer === 'string' || typeof answer.body !== 'string') return [];
    const { secrets } = redact(answer.body);
    if (!secrets.length) this.#harmless.add(answer);
    return secrets.map(({ value }) => value);
  }
}

function secretValuesOf({ entry, url, headers, body }: RecordedCall): string[] {
  const inHeaders = [...headers, ...headersOf(entry.response?.headers)].flatMap(([name, values]) =>
    values.flatMap((value) => secretsInHeader(name, value)),
  );
  const cookies = [entry.request?.cookies, entry.response?.cookies].flatMap((list) => list ?? []);
  const inContent = [url.searchParams, body].flatMap((content) => redact(content).secrets);
  return [decode(url.password), ...inHeaders, ...[...cookies, ...inContent].map((each) => `${each?.value ?? ''}`)];
}

function secretsInHeader(name: string, text: string): string[] {
  if (!isSecretHeader(name, text)) return redact(text).secrets.map(({ value }) => value);
  if (!name.endsWith('cookie')) return [text];
  const pairs = name === 'cookie' ? text.split(';') : text.split(';', 1);
  return pairs.map((pair) => pair.slice(pair.indexOf('=') + 1));
}

/** The value and its long words, as they may be written. A password such as "password" is a word in other places too. */
function spellingsOf(value: string): string[] {
  const plain = decode(value);
  const isTelling = (text: string): boolean =>
    text.length >= SHORTEST && (text.length >= 14 || /\d/.test(text)) && !/^\d{4}-\d\d-\d\d/.test(text);
  const inMarkup = plain.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const inForm = new URLSearchParams({ '': plain }).toString().slice(1);
  return isTelling(plain)
    ? [value, plain, inMarkup, inForm, ...(plain.match(/[\w.~+%-]+/g) ?? []).filter(isTelling)]
    : [];
}

/** One look at each position, however many secrets there are. */
function finderOf(known: ReadonlySet<string>): Finder {
  const byStart = new Map<string, string[]>();
  const isFirstPair = new Uint8Array(2 ** 16);
  for (const secret of [...known].sort((a, b) => b.length - a.length)) {
    const key = secret.slice(0, SHORTEST);
    if (!byStart.get(key)?.push(secret)) byStart.set(key, [secret]);
    isFirstPair[pairAt(secret, 0)] = 1;
  }
  return (text) => {
    const spans: Span[] = [];
    for (let start = 0; start + SHORTEST <= text.length; start++) {
      if (!isFirstPair[pairAt(text, start)]) continue;
      const secret = byStart.get(text.slice(start, start + SHORTEST))?.find((each) => text.startsWith(each, start));
      if (secret) spans.push({ name: 'a repeated secret', start, end: start + secret.length });
    }
    return spans;
  };
}

/** Two characters as one number below 65,536, by which most positions are ruled out. */
function pairAt(text: string, start: number): number {
  return (text.charCodeAt(start) * 256 + text.charCodeAt(start + 1)) & 0xffff;
}

import { decode, isSecretHeader } from 'ngx-mock-api/internal';
import { headersOf } from '../fixtures/src/har/har-format';
import type { RecordedCall } from '../fixtures/src/har/recording';
import { type Finder, redact } from '../fixtures/src/secrets/redact';
import type { Span } from '../fixtures/src/secrets/span';

const SHORTEST = 8;

/** Finds the values that stand under a secret name somewhere in a recording, wherever else they turn up. */
export function knownSecretsIn(calls: readonly RecordedCall[]): Finder | undefined {
  const known = new Set(calls.flatMap(secretValuesOf).flatMap(spellingsOf));
  return known.size ? finderOf(known) : undefined;
}

function secretValuesOf({ entry, url, headers, body, answer }: RecordedCall): string[] {
  const inHeaders = [...headers, ...headersOf(entry.response?.headers)].flatMap(([name, values]) =>
    values.flatMap((value) => secretsInHeader(name, value)),
  );
  const cookies = [entry.request?.cookies, entry.response?.cookies].flatMap((list) => list ?? []);
  const answered = typeof answer !== 'string' && typeof answer.body === 'string' ? answer.body : null;
  const inContent = [url.searchParams, body, answered].flatMap((content) => redact(content).secrets);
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
  const byStart = new Map<number, string[]>();
  for (const secret of [...known].sort((a, b) => b.length - a.length)) {
    const key = keyAt(secret, 0);
    if (!byStart.get(key)?.push(secret)) byStart.set(key, [secret]);
  }
  return (text) => {
    const spans: Span[] = [];
    for (let start = 0; start + SHORTEST <= text.length; start++) {
      const secret = byStart.get(keyAt(text, start))?.find((each) => text.startsWith(each, start));
      if (secret) spans.push({ name: 'a repeated secret', start, end: start + secret.length });
    }
    return spans;
  };
}

function keyAt(text: string, start: number): number {
  let key = 0;
  for (let at = start; at < start + SHORTEST; at++) key = (key * 31 + text.charCodeAt(at)) & 0x3fffffff;
  return key;
}

import { decode, isObject, isSecretName, isSecretParameter, parseOrKeep } from 'ngx-mock-api/internal';
import { headersOf } from '../fixtures/src/har/har-format';
import type { RecordedCall } from '../fixtures/src/har/recording';

const REDACTED = 'REDACTED';

const JWT = /\beyJ[\w-]{8,}\.[\w-]{2,}\.[\w-]*/g;
const WORD = /[\w.~+%-]{8,}/g;
/** `name=value` as in a URL, a form or an attribute, and `"name": "value"` as in JSON inside a page. */
const ASSIGNMENT = /(?<![\w-])([\w-]{1,60})(?:=["']?|["']\s?:\s?["'])/g;
const VALUE_END = /[\s"'&<>;,#\\]/;
const ELEMENT = /<([\w:-]{1,60})>([^<]+)/g;

/** Finds the secrets of a recording, and takes them out wherever they turn up. */
export class Secrets {
  /** The names of what was taken out, for the report. */
  readonly removed = new Set<string>();
  /** Values that stood under a secret name somewhere, and may stand under an innocent one elsewhere. */
  readonly #known = new Set<string>();

  constructor(calls: readonly RecordedCall[]) {
    for (const { entry, url, headers, body, answer } of calls) {
      for (const [name, values] of [...headers, ...headersOf(entry.response?.headers)]) {
        if (!isSecretName(name)) continue;
        this.#learn(name.endsWith('cookie') ? values.flatMap((value) => cookieValues(name, value)) : values);
      }
      this.#learn(
        [entry.request?.cookies, entry.response?.cookies]
          .flatMap((cookies) => cookies ?? [])
          .map((cookie) => cookie?.value),
      );
      this.scrub(url.searchParams);
      this.scrub(body);
      if (typeof answer !== 'string' && typeof answer.body === 'string') this.scrub(parseOrKeep(answer.body));
    }
    // What counts is what is taken out of the calls that are written.
    this.removed.clear();
  }

  /** The value without its secrets: the very same value if it has none. */
  scrub<T>(value: T): T;
  scrub(value: unknown): unknown {
    if (typeof value === 'string') return this.#scrubText(value);
    if (value instanceof URLSearchParams) {
      const scrubbed = [...value].map(([name, text]) => [
        this.#scrubText(name),
        text && isSecretParameter(name, text) ? this.#redact(name, text) : this.#scrubText(text),
      ]);
      return JSON.stringify(scrubbed) === JSON.stringify([...value]) ? value : new URLSearchParams(scrubbed);
    }
    return this.#mapMembers(value, (name, member) =>
      isSecretName(name) ? this.#redact(name, member) : this.scrub(member),
    );
  }

  /** Keeps the shape, so that the app can still read the answer. */
  #redact<T>(name: string, value: T): T;
  #redact(name: string, value: unknown): unknown {
    if (!value || value === true) return value;
    if (typeof value === 'object') return this.#mapMembers(value, (_, member) => this.#redact(name, member));
    this.removed.add(name.replace(/[^ -~]/g, '?').slice(0, 60));
    this.#learn([value]);
    return typeof value === 'number' ? 0 : REDACTED;
  }

  #scrubText(text: string): string {
    if (text.length < 5) return text;
    // JSON inside a string, as in a query or a message.
    const inner = /^[{[]/.test(text) && parseOrKeep(text);
    if (inner && typeof inner === 'object') {
      const scrubbed = this.scrub(inner);
      return scrubbed === inner ? text : JSON.stringify(scrubbed);
    }
    return this.#scrubAssignments(text.replace(JWT, (token) => this.#redact('a JSON Web Token', token)))
      .replace(ELEMENT, (all, name: string, value: string) =>
        isSecretName(name) && value.trim() ? `<${name}>${this.#redact(name, value)}` : all,
      )
      .replace(WORD, (word) => (this.#isKnown(word) ? this.#redact('a repeated secret', word) : word));
  }

  #scrubAssignments(text: string): string {
    let scrubbed = '';
    let copied = 0;
    for (const { 0: head, 1: name, index } of text.matchAll(ASSIGNMENT)) {
      const start = index + head.length;
      if (start < copied || !isSecretParameter(name, text.slice(start, start + 12).split(VALUE_END)[0])) continue;
      const [value] = text.slice(start).split(VALUE_END, 1);
      scrubbed += text.slice(copied, start) + this.#redact(name, value);
      copied = start + value.length;
    }
    return scrubbed + text.slice(copied);
  }

  #isKnown(word: string): boolean {
    return this.#known.has(word) || this.#known.has(decode(word)) || this.#known.has(word.replace(/\.+$/, ''));
  }

  /** Only what looks made up by a machine: a password such as "password" is a word in other places too. */
  #learn(values: readonly unknown[]): void {
    for (const value of values) {
      for (const word of typeof value === 'string' ? (`${value} ${decode(value)}`.match(WORD) ?? []) : []) {
        const isDate = /^\d{4}-\d\d-\d\d/.test(word);
        if (!isDate && (word.length >= 16 || /\d/.test(word))) this.#known.add(word);
      }
    }
  }

  #mapMembers(value: unknown, change: (name: string, member: unknown) => unknown): unknown {
    if (Array.isArray(value)) {
      const items = value.map((item) => change('', item));
      return items.every((item, at) => item === value[at]) ? value : items;
    }
    if (!isObject(value)) return value;
    const members = Object.entries(value).map(
      ([name, member]) => [this.#scrubText(name), change(name, member)] as const,
    );
    return members.every(([name, member]) => member === value[name]) ? value : Object.fromEntries(members);
  }
}

function cookieValues(header: string, text: string): string[] {
  const pairs = header === 'cookie' ? text.split(';') : text.split(';', 1);
  return pairs.map((pair) => pair.slice(pair.indexOf('=') + 1));
}

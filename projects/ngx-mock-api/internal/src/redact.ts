import { formFields, isForm } from './bytes';
import { jsonIslands, writeIsland } from './json-islands';
import { type Finder, type Redacted, Redaction, type RedactionOptions, replaceAll } from './redaction';
import { secrecyOf, secrecyOfParameter } from './secret-names';
import type { Span } from './secret-span';
import { findAssignments } from './secrets-by-assignment';
import { findByShape } from './secrets-by-shape';
import { findInFormParts, findInMarkup } from './secrets-in-markup';
import { findInTable } from './secrets-in-tables';
import { decode } from './urls';

const FINDERS: readonly Finder[] = [findByShape, findAssignments, findInMarkup, findInFormParts, findInTable];
/** All that those find has one of these. */
const PUNCTUATION = /[:=<\n%[{_-]|eyJ|Bearer|Basic|A[KS]IA|AIza/;

/** Text, a form or data from a real exchange, without its secrets. `findMore` adds those that only the caller knows. */
export function redact<T>(value: T, findMore?: Finder, options: RedactionOptions = {}): Redacted<T> {
  const redaction = new ThoroughRedaction({ ...options, findMore });
  return {
    value: (isForm(value) ? redaction.ofForm(value) : redaction.ofData(value)) as T,
    secrets: redaction.secrets,
  };
}

/** Searches each text as whatever it may be: JSON, a script, markup, a table or a form. */
class ThoroughRedaction extends Redaction {
  ofForm(form: FormData | URLSearchParams): URLSearchParams {
    return new URLSearchParams(
      formFields(form).map(([name, value]) => [
        this.ofText(name),
        `${this.ofData(value, { name, secrecy: secrecyOfParameter(name) })}`,
      ]),
    );
  }

  protected ofText(text: string): string {
    const hasPunctuation = PUNCTUATION.test(text);
    const islands = hasPunctuation ? jsonIslands(text) : [];
    const isWhole = islands.length > 0 && islands[0].end - islands[0].start === text.trim().length;
    const spans = isWhole ? [] : this.#spansIn(text, hasPunctuation);
    if (!islands.length && !spans.length) return text;
    return replaceAll(text, [
      ...islands.map(({ start, end, data }) => ({ start, end, make: () => this.#ofIsland(data, text, start, end) })),
      ...spans.map((span) => ({
        ...span,
        make: () => `${this.take(span.name, text.slice(span.start, span.end), span.isNumber)}`,
      })),
    ]);
  }

  #spansIn(text: string, hasPunctuation: boolean): Span[] {
    const known = this.options.findMore?.(text) ?? [];
    if (!hasPunctuation) return known;
    const spans: Span[] = [];
    // Not flatMap, which is slow enough to show in the time of a large import.
    for (const find of FINDERS) for (const span of find(text)) spans.push(span);
    return [...spans, ...known, ...this.#inEscapedParts(text)];
  }

  /** One without a secret stays as it was written. */
  #ofIsland(data: unknown, text: string, start: number, end: number): string {
    const name = /([\w-]+)["']?\s*[:=]\s*$/.exec(text.slice(Math.max(0, start - 80), start))?.[1] ?? '';
    const before = this.secrets.length;
    const redacted = this.ofData(data, { name, secrecy: secrecyOf(name) });
    return this.secrets.length === before ? text.slice(start, end) : writeIsland(redacted);
  }

  /** A percent-encoded value, such as a URL to return to, goes as a whole if it has a secret inside. */
  #inEscapedParts(text: string): Span[] {
    if (!text.includes('%')) return [];
    return [...text.matchAll(/[\w.~+!*'()%-]+/g)].flatMap(({ 0: part, index }) => {
      // Three layers of encoding are more than any real URL has.
      const isEncoded = decode(part) !== part && !part.includes('%252525');
      const [inside] = isEncoded ? redact(decode(part), this.options.findMore).secrets : [];
      return inside ? { name: inside.name, start: index, end: index + part.length } : [];
    });
  }
}

import { asLiteral, preview } from 'ngx-mock-api/internal';

/** What the app takes a value for, and the code of one that would do. */
export interface Expectation {
  /** As in "the app takes it for a date". */
  readonly what: string;
  readonly code: string;
  /** What the user has to fill in, where no value can be known to do. */
  readonly toFillIn?: string;
  /** Whether a text would do as it is, so that it is not the one at fault. */
  readonly accepts?: (text: string) => boolean;
}

/** The code of the present time, which a rule takes from its argument. */
export const NOW = 'new Date()';

const SQUARE = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" style="background:teal"/>';
const PNG_PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkaGj4DwADhQIB2mW1JQAAAABJRU5ErkJggg==';

/** The first whose pattern fits an error's message holds. */
const BY_MESSAGE: readonly (readonly [RegExp, Expectation])[] = [
  [/time ?zone/i, { what: 'a time zone', code: "'UTC'" }],
  [/\blocale\b|language|\/i18n\//i, { what: 'a language', code: "'en'" }],
  [/currency code/i, { what: 'a currency', code: "'USD'" }],
  [
    /into a date|invalid (date|time)/i,
    { what: 'a date', code: `${NOW}.toISOString()`, accepts: (text) => /^\d{4}-\d\d-\d\d/.test(text) },
  ],
  [/JSON/, { what: 'JSON', code: "'{}'", accepts: (text) => /^[[{]/.test(text) }],
  [/is not a number/i, { what: 'a number', code: "'1'", accepts: (text) => !Number.isNaN(Number(text)) }],
  [
    /invalid (base )?URL/i,
    { what: 'a URL', code: "'https://example.com/'", accepts: (text) => /^\w+:\/\//.test(text) },
  ],
];

export const UNKNOWN: Expectation = {
  what: 'something else',
  code: "'VALUE'",
  toFillIn: 'a VALUE that the app accepts',
};

export function expectationIn(message: string): Expectation | undefined {
  return BY_MESSAGE.find(([pattern]) => pattern.test(message))?.[1];
}

/** `before` is what the app puts in front of the value to make the image's address. */
export function expectationOfImage(before: string): Expectation {
  if (!before) return { what: "a picture's URL", code: asLiteral(SQUARE) };
  if (before.endsWith(';base64,')) return { what: 'a picture in Base64', code: asLiteral(PNG_PIXEL) };
  return { what: "a picture's name", code: "'FILE'", toFillIn: `a FILE that exists at ${preview(before)}` };
}

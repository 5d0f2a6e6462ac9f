import type { Schema } from './json-schema';

/** Where a value is wanted. */
export interface Spot {
  /** The member's name, in lower-case words joined by `_`. */
  readonly words: string;
  /** Which item of a list it belongs to. */
  readonly index: number;
  /** Any whole number that is the same on every run. */
  readonly luck: number;
}

const FIRST_NAMES = ['Ada', 'Omar', 'Mei', 'Lena', 'Priya', 'Jonas', 'Sofia', 'Kwame'];
const LAST_NAMES = ['Okafor', 'Haddad', 'Tanaka', 'Fischer', 'Nair', 'Berg', 'Rossi', 'Mensah'];
const DAY = 86_400_000;

const pick = (list: readonly string[], { luck }: Spot): string => list[luck % list.length];
const instant = ({ luck }: Spot): string =>
  new Date(Date.UTC(2025, 0, 1, 9) + (luck % 360) * DAY).toISOString().replace('.000', '');
const email = (spot: Spot): string => `${pick(FIRST_NAMES, spot).toLowerCase()}@example.com`;
const link = ({ words, index }: Spot): string => `https://example.com/${words.replaceAll('_', '-')}/${index + 1}`;
const uuid = ({ luck, index }: Spot): string =>
  `${luck.toString(16).padStart(8, '0')}-5717-4562-b3fc-${`${index + 1}`.padStart(12, '0')}`;

const BY_FORMAT = new Map<string | undefined, (spot: Spot) => string>([
  ['date-time', instant],
  ['date', (spot) => instant(spot).slice(0, 10)],
  ['time', (spot) => instant(spot).slice(11)],
  ['duration', () => 'PT15M'],
  ['email', email],
  ['uri', link],
  ['url', link],
  ['uuid', uuid],
  ['hostname', () => 'api.example.com'],
  ['ipv4', ({ index }) => `192.0.2.${index + 1}`],
  ['ipv6', ({ index }) => `2001:db8::${index + 1}`],
  ['byte', () => 'U2FtcGxl'],
]);

const BY_NAME: readonly [RegExp, (spot: Spot) => string][] = [
  [/(uuid|guid)$/, uuid],
  [/(^|_)id$/, ({ words, index }) => `${words.replace(/_?id$/, '') || 'id'}-${index + 1}`],
  [/slug$/, ({ index }) => `sample-slug-${index + 1}`],
  [/e_?mail$/, email],
  [/(url|uri|link|href|image|avatar|website)s?$/, link],
  [/(_at|date|time|timestamp)$/, instant],
  [/^(first|given)_?name$/, (spot) => pick(FIRST_NAMES, spot)],
  [/^(last|family|sur)_?name$/, (spot) => pick(LAST_NAMES, spot)],
  [/^(user_?name|login|handle)$/, (spot) => pick(FIRST_NAMES, spot).toLowerCase()],
  [
    /^(full_name|display_name|author|owner|assignee)$/,
    (spot) => `${pick(FIRST_NAMES, spot)} ${pick(LAST_NAMES, spot)}`,
  ],
  [/phone/, ({ luck }) => `+1 202 555 01${10 + (luck % 90)}`],
  [/city$/, (spot) => pick(['Lisbon', 'Nairobi', 'Osaka', 'Toronto'], spot)],
  [/country/, (spot) => pick(['PT', 'KE', 'JP', 'CA'], spot)],
  [/currency/, (spot) => pick(['EUR', 'USD', 'JPY'], spot)],
  [/(description|summary|body|message|comment|bio|text)$/, ({ words }) => `A sample ${words.replaceAll('_', ' ')}.`],
];

/** Values that would suit a schema, best first. The caller takes the first that it accepts. */
export function plausibleValues(type: string, schema: Schema, spot: Spot): unknown[] {
  if (type === 'null') return [null];
  if (type === 'boolean') return [spot.luck % 2 === 0];
  return type === 'string' ? strings(schema, spot) : numbers(type === 'integer', schema, spot);
}

function strings({ format, minLength = 0, maxLength }: Schema, spot: Spot): string[] {
  const label = `${spot.words.replaceAll('_', ' ') || 'text'} ${spot.index + 1}`;
  const make = BY_FORMAT.get(format) ?? BY_NAME.find(([name]) => name.test(spot.words))?.[1];
  const text = make?.(spot) ?? label[0].toUpperCase() + label.slice(1);
  return [text, text.padEnd(Math.min(minLength, 10_000), 'x').slice(0, maxLength)];
}

function numbers(isWhole: boolean, schema: Schema, { words, index, luck }: Spot): number[] {
  const low = Math.max(schema.minimum ?? -Infinity, schema.exclusiveMinimum ?? -Infinity);
  const high = Math.min(schema.maximum ?? Infinity, schema.exclusiveMaximum ?? Infinity);
  const step = schema.multipleOf ?? (isWhole ? 1 : 0);
  const usual = /(^|_)id$/.test(words) ? index + 1 : 1 + (luck % 99) + (isWhole ? 0 : 0.5);
  return [usual, low + index + 1, high - index - 1, (low + high) / 2, low, high]
    .flatMap((value) => (step ? [Math.ceil(value / step) * step, Math.floor(value / step) * step] : value))
    .filter(Number.isFinite);
}

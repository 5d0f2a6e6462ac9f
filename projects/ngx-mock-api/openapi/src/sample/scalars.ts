import { toBase64 } from 'ngx-mock-api/internal';
import {
  follows,
  HEALTHY,
  inEnglish,
  isInstant,
  NAMES_ONE_RECORD,
  slugOf,
  TROUBLE,
} from 'ngx-mock-api/internal/conventions';
import {
  anyText,
  fileOf,
  flagFor,
  isPictureUrl,
  isStage,
  hashFor,
  instantOf,
  meaningfulTexts,
  numberFor,
  pictureUrls,
  type Entity,
  uuidOf,
} from 'ngx-mock-api/internal/made-up';
import { FORM_LIMITS } from '../document/contract';
import type { Shape } from '../schema/shape';
import { textFromPattern } from './from-pattern';
import { perShape } from './per-shape';

/** Where a value is wanted. */
export interface Slot {
  /** The property's name, in words. */
  readonly name: string;
  readonly entity: Entity;
  /** Its place in a list of such values. */
  readonly position: number;
  /** What the document's example of the whole has here. */
  readonly example?: unknown;
}

const ID = /(^|_)(id|uuid|guid|pk)$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d/;
const PICTURE_FILE = /\.(png|jpe?g|gif|webp|svg)$/i;
const LONGEST_TEXT = 10_000;
const LONGEST_CHOICE = 40;

/** Where it can be, the value is also one that the app's forms take, so that a made-up record can be saved again. */
export function scalarForForms(shape: Shape, slot: Slot): unknown {
  const limited = withFormLimits(shape);
  const value = limited && scalarFor(limited, slot);
  return value !== null && limited?.accepts(value) ? value : scalarFor(shape, slot);
}

const withFormLimits = /* @__PURE__ */ perShape((shape) => {
  const limits = shape.parts.flatMap((part) => part.child(FORM_LIMITS) ?? []);
  return limits.length ? shape.narrowed(...limits) : null;
});

/** The first of the values that would suit a slot which the shape accepts, or else the best of them. */
export function scalarFor(shape: Shape, slot: Slot): unknown {
  let best: unknown;
  for (const candidate of candidatesFor(shape, translated(slot))) {
    if (shape.accepts(candidate)) return candidate;
    best ??= candidate;
  }
  return shape.accepts(null) ? null : (best ?? null);
}

/** The generator knows only English names. */
function translated(slot: Slot): Slot {
  const [name, kind] = [inEnglish(slot.name), inEnglish(slot.entity.kind)];
  return name === slot.name && kind === slot.entity.kind ? slot : { ...slot, name, entity: { ...slot.entity, kind } };
}

/** The value that the document states for this row: an example or a default fills one row, not all. */
export function statedValue(shape: Shape, slot: Slot): unknown {
  const { name, entity, position, example } = slot;
  if (example === undefined && !shape.examples.length && shape.default === undefined) return undefined;
  const hasUsefulDefault = !ID.test(name) && shape.default !== '' && typeof shape.default !== 'object';
  const stated = [example, ...shape.examples, ...(hasUsefulDefault ? [shape.default] : [])].filter(
    (value) => value !== undefined,
  );
  const value = position ? undefined : stated[entity.number - 1];
  // These would undo what is promised of made-up data: pictures that show, dates in order, and real values.
  const isPicture =
    typeof value === 'string' &&
    /^(https?:)?\//.test(value) &&
    (isPictureUrl(name, entity) || PICTURE_FILE.test(value));
  const isDate = (typeof value === 'number' ? isInstant(name) : ISO_DATE.test(`${value}`)) && isStage(name);
  const isPlaceholder = value === 'string' || value === '' || (value === 0 && ID.test(name));
  return isPicture || isDate || isPlaceholder || !shape.accepts(value) ? undefined : value;
}

function* candidatesFor(shape: Shape, slot: Slot): Generator<unknown> {
  const { name, entity, position } = slot;
  const { examples } = shape;
  const stated = statedValue(shape, slot);
  const choices = choicesOf(shape, name);
  if (choices.length) {
    const ofFirstRow = choices.indexOf(statedValue(shape, { ...slot, position: 0, entity: { ...entity, number: 1 } }));
    const first = ofFirstRow < 0 ? choices.findIndex((choice) => !isTrouble(choice)) : ofFirstRow;
    yield (
      choices.find((choice) => follows(HEALTHY, `${choice}`) && choices.some(isTrouble)) ??
      choices[(Math.max(0, first) + entity.number - 1 + position) % choices.length]
    );
  }
  yield stated;
  const [model = slot.example] = examples.filter((example) => example !== 'string');
  const type = shape.isOpen ? typeof (model ?? shape.default ?? '') : shape.type;
  if (type === 'boolean') yield* [flagFor(name, entity) !== (position % 2 === 1), true, false];
  if (type === 'string') yield* texts(shape, slot, typeof model === 'string' ? model : undefined);
  if (type === 'number' || type === 'integer')
    yield* numbers(shape, slot, typeof model === 'number' ? model : undefined);
  yield* [...examples, shape.default];
  for (const part of shape.parts) yield* ['then', 'else'].flatMap((keyword) => part.child(keyword)?.listed ?? []);
}

/** The values that rows take in turn: those of an enum, or the examples of a text that is one of a few. */
function choicesOf({ listed, examples, format }: Shape, name: string): readonly unknown[] {
  if (listed) return listed.some((value) => value !== null) ? listed.filter((value) => value !== null) : listed;
  const words = examples.filter((example) => typeof example === 'string' && example.length <= LONGEST_CHOICE);
  const areChoices = format ? format === 'language' : new Set(words).size > 1 && !follows(NAMES_ONE_RECORD, name);
  return areChoices || words.some((word) => follows(HEALTHY, `${word}`)) ? words : [];
}

function isTrouble(choice: unknown): boolean {
  return follows(TROUBLE, `${choice}`);
}

function* texts(shape: Shape, { name, entity, position }: Slot, model: string | undefined): Generator<string> {
  const own = position ? { ...entity, number: entity.number + position * 7, known: undefined } : entity;
  const format = shape.format ?? (model && formatOf(model));
  if (model && PICTURE_FILE.test(model) && /^https?:/.test(model) && format !== 'url') yield* pictureUrls(name, own);
  const mediaType = shape.text('contentMediaType');
  if (format === 'byte' && mediaType?.startsWith('image/')) yield toBase64(fileOf(mediaType, own));
  const meaningful = meaningfulTexts(name, format, own);
  // An example shows the form of an id or a code better than its name does.
  const isCode =
    !!model && /\d/.test(model) && !/\s/.test(model) && (!meaningful.length || /(id|code|number|sku|ref)$/.test(name));
  if (model && UUID.test(model)) yield uuidOf(own);
  else if (model && isCode && !format) yield countedOn(model, own.number - 1);
  const usual = meaningful.length ? meaningful : [anyText(name, entity, position)];
  yield* usual;
  const [least, most] = [Math.min(shape.limit('minLength'), LONGEST_TEXT), shape.limit('maxLength')];
  const plain = usual[usual.length - 1];
  const pattern = shape.text('pattern');
  const respelt = pattern
    ? [slugOf(plain), slugOf(plain).replaceAll('-', '_'), plain.toUpperCase(), plain.replace(/[^a-z]/gi, '')]
    : [];
  if (pattern && /phone|mobile|zip|postal/.test(name))
    respelt.push(plain.replace(/[^\d+]/g, ''), plain.replace(/\D/g, '').slice(-10));
  if (/country$/.test(name)) yield* meaningfulTexts('country_code', undefined, own);
  if (ID.test(name)) yield* [`${own.number}`, uuidOf(own), uuidOf(own).replaceAll('-', '').slice(0, most)];
  for (const text of [plain, ...respelt]) yield fitted(text, least, most);
  for (let attempt = 0; pattern && attempt < 30; attempt++) {
    const stretch = [Math.max(6, least), least, 3, 1, Math.ceil(least / 2), 12][attempt % 6];
    yield textFromPattern(pattern, hashFor(own, name), attempt, stretch);
  }
}

function* numbers(shape: Shape, { name, entity, position }: Slot, model: number | undefined): Generator<number> {
  const own = position ? { ...entity, number: entity.number + position } : entity;
  const isWhole =
    shape.type === 'integer' || (shape.isOpen && Number.isInteger(model)) || ID.test(name) || /count$/.test(name);
  const step = shape.parts.map((part) => part.number('multipleOf')).find(Boolean) ?? (isWhole ? 1 : 0);
  const [low, high] = shape.range;
  const usual = numberFor(name, own, { isWhole, isLong: (model ?? 0) > 1e11 || (!model && shape.format === 'int64') });
  if (model && isInstantInMilliseconds(model) && !ID.test(name)) yield instantOf(name, own);
  const near = model && !isInstant(name) && (ID.test(name) ? model + own.number - 1 : nearTo(model, own, name));
  const [offset, span] = [own.number - 1, Math.min(high - low, 1e6)];
  const within = isWhole
    ? low + (offset % (Math.floor(span / step) + 1)) * step
    : Number((low + (span * (1 + (offset % 9))) / 10).toFixed(2));
  for (const value of [
    near || usual,
    usual,
    Number.isInteger(usual) && span > 1 ? Math.round(within) : within,
    within,
    low + offset + 1,
    high - offset - 1,
    (low + high) / 2,
    low,
    high,
  ]) {
    const rounded = step
      ? [Math.ceil(value / step), Math.floor(value / step)].map((count) => Number((count * step).toPrecision(15)))
      : [value];
    yield* rounded.filter(Number.isFinite);
  }
}

function isInstantInMilliseconds(value: number): boolean {
  return value > 1.4e12 && value < 2e12;
}

/** Within a half of an example, and as exact. A year stays a year. */
function nearTo(model: number, entity: Entity, name: string): number {
  const hash = hashFor(entity, name);
  if (/year$/.test(name)) return model - (hash % 12);
  return Number((model * (0.5 + (hash % 100) / 100)).toFixed(Math.min(`${model}`.split('.')[1]?.length ?? 0, 6)));
}

/** `user-3` for `user-1` and 2, with as many digits. */
function countedOn(model: string, steps: number): string {
  return model.replace(/\d{1,15}(?=\D*$)/, (digits) => `${Number(digits) + steps}`.padStart(digits.length, '0'));
}

function formatOf(model: string): string | undefined {
  if (ISO_DATE.test(model)) return model.length > 10 ? 'date-time' : 'date';
  if (/^https?:\/\//.test(model)) return 'uri';
  return /^[^\s@]+@[^\s@]+\.\w+$/.test(model) ? 'email' : undefined;
}

/** Cut at a word where it is too long, and repeated where it is too short. */
function fitted(text: string, least: number, most: number): string {
  if (text.length <= most) return text.padEnd(least, text.includes(' ') ? ` ${text}` : text || 'x');
  const whole = text.slice(0, most + 1).replace(/[\s,]+\S*$/, '');
  return whole.length >= least && whole.length <= most ? whole : text.slice(0, most);
}

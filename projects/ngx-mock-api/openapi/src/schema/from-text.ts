import { parseOrKeep } from 'ngx-mock-api/internal';
import type { Shape } from './shape';

/** Parameters and form fields arrive as text. This gives the value that the shape would have them stand for. */
export function fromText(shape: Shape, texts: readonly string[], separator?: string): unknown {
  const [text] = texts;
  const options = [shape, ...shape.alternatives.map(({ primary }) => primary)];
  const list = options.find(({ type }) => type === 'array');
  const items = separator ? texts.flatMap((each) => (each ? each.split(separator) : [])) : texts;
  const parsed = asJsonValue(text);
  const asList = list && items.map((item, at) => fromText(list.item(at), [item]));
  const isText = options.every(({ type, listed }) =>
    listed ? listed.includes(text) : type === 'string' || type === 'any',
  );
  const asOne = isText ? [text, parsed] : [parsed, text];
  const readings = asList ? [asList, parsed, text] : asOne;
  const fitting = readings.find((reading) => shape.accepts(reading));
  if (fitting !== undefined) return fitting;
  // For the message: a number that is out of range is still a number.
  const isMeant = options.some(({ type }) => type.replace('integer', 'number') === typeof parsed);
  return asList ?? (isMeant ? parsed : text);
}

/** Fields as the object that they stand for. */
export function fromFields(
  shape: Shape,
  fields: Iterable<readonly [string, string]>,
  separatorOf: (name: string) => string | undefined = () => undefined,
): Record<string, unknown> {
  const texts = new Map<string, string[]>();
  for (const [name, text] of fields) texts.set(name, [...(texts.get(name) ?? []), text]);
  const propertyOf = (name: string): Shape =>
    ([shape, ...shape.alternatives].find(({ properties }) => properties.has(name)) ?? shape).property(name);
  return Object.fromEntries(
    [...texts].map(([name, values]) => [name, fromText(propertyOf(name), values, separatorOf(name))]),
  );
}

function asJsonValue(text: string): unknown {
  if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return Number(text);
  return /^(true|false|null)$|^\s*[[{]/i.test(text) ? parseOrKeep(text) : text;
}

import { parseOrKeep } from 'ngx-mock-api/internal';
import type { Schema, SchemaGraph } from '../schema/json-schema';

type Schemas = readonly (Schema | boolean | undefined)[];

/** With the branches of its alternatives, since any of them may be the one meant. */
function possibilities(graph: SchemaGraph, schemas: Schemas): Schema[] {
  const parts = graph.flatten(schemas);
  return [...parts, ...graph.flatten(parts.flatMap(({ oneOf = [], anyOf = [] }) => [...oneOf, ...anyOf]))];
}

export function isObjectSchema(graph: SchemaGraph): boolean {
  return graph.flatten([graph.root]).some(({ type, properties }) => type?.includes('object') || properties);
}

/** Parameters and form fields arrive as text. This gives the value that the schema would have them stand for. */
export function fromText(graph: SchemaGraph, schemas: Schemas, texts: readonly string[], separator?: string): unknown {
  const parts = possibilities(graph, schemas);
  const types = parts.flatMap(({ type, enum: listed }) => type ?? listed?.map((value) => typeof value) ?? []);
  const [text] = texts;
  const readings: unknown[] = [];
  if (types.includes('array')) {
    const items = separator ? texts.flatMap((each) => (each ? each.split(separator) : [])) : texts;
    readings.push(
      items.map((item) =>
        fromText(
          graph,
          parts.map((part) => part.items),
          [item],
        ),
      ),
    );
  }
  if ((types.includes('integer') || types.includes('number')) && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text))
    readings.push(Number(text));
  if (types.includes('boolean') && /^(true|false)$/.test(text)) readings.push(text === 'true');
  if (types.includes('object') && text.startsWith('{')) readings.push(parseOrKeep(text));
  readings.push(text);
  return readings.find((reading) => graph.accepts(reading, schemas)) ?? readings[0];
}

/** Fields as the object that they stand for. */
export function fromFields(graph: SchemaGraph, fields: Iterable<readonly [string, string]>): object {
  const texts = new Map<string, string[]>();
  for (const [name, text] of fields) texts.set(name, [...(texts.get(name) ?? []), text]);
  const parts = possibilities(graph, [graph.root]);
  const schemasOf = (name: string): Schemas =>
    parts.map(({ properties = {}, additionalProperties }) =>
      Object.hasOwn(properties, name) ? properties[name] : additionalProperties,
    );
  return Object.fromEntries([...texts].map(([name, values]) => [name, fromText(graph, schemasOf(name), values)]));
}

import { isObject } from 'ngx-mock-api/internal';
import { isDeepStrictEqual } from 'node:util';
import { METHODS } from '../calls/read-calls';
import { shapeOf } from '../document/write-document';
import { type Document, withoutDescriptions } from './stamp';

/** By what it is known by: its name for a reader, and its content. */
type Parts = Map<string, { readonly name: string; readonly content: unknown }>;

/** A line for each operation and type that one document has in another way than an earlier one. */
export function differencesBetween(earlier: Document, later: Document): string[] {
  return [operationsIn, typesIn].flatMap((partsIn) => {
    const [before, now] = [partsIn(earlier), partsIn(later)];
    const gone = [...before].filter(([key]) => !now.has(key)).map(([, { name }]) => `- ${name}`);
    const others = [...now].flatMap(([key, { name, content }]) => {
      if (!before.has(key)) return `+ ${name}`;
      const places = placesThatDiffer(before.get(key)?.content, content);
      return places.length ? `~ ${name}: ${places.join(', ')}` : [];
    });
    return [...others, ...gone];
  });
}

function operationsIn(document: Document): Parts {
  const serverOf = (owner: Document): string | undefined =>
    (owner['servers'] as { url?: string }[] | undefined)?.[0]?.url;
  const entries = Object.entries(objectAt(document, 'paths')).flatMap(([path, given]) => {
    const item = isObject(given) ? given : {};
    const url = `${serverOf(item) ?? serverOf(document) ?? ''}`.replace(/\/$/, '') + path;
    return METHODS.filter((method) => item[method.toLowerCase()]).map((method) => {
      const { parameters: query, requestBody: body, responses: answer } = objectAt(item, method.toLowerCase());
      const content = withoutDescriptions({ path: item['parameters'], query, body, answer });
      return [`${method} ${shapeOf(url)}`, { name: `${method} ${url}`, content }] as const;
    });
  });
  return new Map(entries);
}

function typesIn(document: Document): Parts {
  const schemas = objectAt(objectAt(document, 'components'), 'schemas');
  const entries = Object.keys(schemas).map((name) => {
    const { properties, ...rest } = objectAt(schemas, name);
    const content = withoutDescriptions({ ...(isObject(properties) && properties), ...prefixed(rest) });
    return [name, { name: `the type ${name}`, content }] as const;
  });
  return new Map(entries);
}

/** Tells a schema's keywords from its properties of the same name. */
function prefixed(keywords: Document): Document {
  const own = Object.entries(keywords).filter(([name]) => name !== 'description');
  return Object.fromEntries(own.map(([name, value]) => [`its "${name}"`, value]));
}

function placesThatDiffer(one: unknown, other: unknown): string[] {
  const [a, b] = [one, other] as Document[];
  return Object.keys({ ...a, ...b }).filter((name) => !isDeepStrictEqual(a[name], b[name]));
}

function objectAt(owner: Document, name: string): Document {
  const value = owner[name];
  return isObject(value) ? value : {};
}

import type { MockRequest } from 'ngx-mock-api';
import { formFields, isForm, isObject } from 'ngx-mock-api/internal';
import { nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { mediaForType } from '../document/media-types';
import { type Operation, separatorIn } from '../document/operation';
import { pathValues, segmentsOfPath } from '../document/paths';
import { idPropertyOf, isSameKind, propertyNamed, type RecordShape } from '../sample/records';
import { fromFields, fromText } from '../schema/from-text';
import { shapeAt } from '../schema/shape';
import { contentIn, layoutOf } from './layout';

type Properties = Record<string, unknown>;

/** A parameter of a path, and what it picks one of. */
export interface PathKey {
  readonly name: string;
  readonly kind: string;
  /** Whether the path ends in it. */
  readonly isLast: boolean;
}

export function pathKeysOf(path: string): PathKey[] {
  const segments = segmentsOfPath(path);
  return segments.flatMap((segment, at) =>
    [...segment.matchAll(/\{([^{}]*)\}/g)].map(([, name]) => ({
      name,
      kind: /^(.+)_(id|uuid)$/.exec(wordsOf(name))?.[1] ?? nounOf(lastLiteralOf(segments.slice(0, at + 1).join('/'))),
      isLast: at === segments.length - 1,
    })),
  );
}

export function lastLiteralOf(path: string): string {
  const literals = segmentsOfPath(path).map((segment) => segment.replace(/\{[^{}]*\}|\.\w+$/g, ''));
  return literals.filter((literal) => /\p{L}/u.test(literal)).at(-1) ?? '';
}

/** The property of a record that a parameter of this name looks it up by. */
export function keyPropertyOf(record: RecordShape, { name, kind }: PathKey, ownKind: string): string | undefined {
  const words = wordsOf(name);
  const lastWord = words.replace(/.*_/, '');
  const named = propertyNamed(
    record,
    name,
    ...(words.startsWith(`${kind}_`) || !/^(id|uuid)$/.test(lastWord) ? [lastWord] : []),
  );
  if (named ?? /(id|pk)$/.test(words)) return named ?? idPropertyOf(record, ownKind) ?? idPropertyOf(record, kind);
  return isSameKind(nounOf(name), kind)
    ? (propertyNamed(record, 'slug', 'name') ?? idPropertyOf(record, ownKind))
    : undefined;
}

/** How a record says that it belongs to another, as `{ ownerId: 3 }` or `{ owner: { id: 3 } }`. */
export function referenceTo(record: RecordShape, key: PathKey, value: unknown): Properties {
  const { name, kind } = key;
  const isBare = /^(id|pk|uuid|slug|name|key)$/.test(wordsOf(name));
  const direct = isBare
    ? propertyNamed(record, `${kind}_${name}`, `${kind}_id`)
    : propertyNamed(record, name, `${kind}_${name}`);
  const embedded = propertyNamed(record, kind);
  const inner = embedded === undefined ? undefined : record.property(embedded).primary;
  const innerKey = inner?.type === 'object' ? keyPropertyOf(inner, key, kind) : undefined;
  return {
    ...(embedded &&
      inner?.type !== 'array' &&
      (innerKey || !direct) && { [embedded]: innerKey ? { [innerKey]: value } : value }),
    ...(direct && { [direct]: value }),
  };
}

/** What the path says of a record: its own key, unless it is one row of many, and those of what it belongs to. */
export function propertiesFromPath(
  operation: Operation,
  url: URL,
  record: RecordShape,
  kind: string,
  isRow: boolean,
): { given: Properties; key?: string } {
  const values = pathValues(operation.path, url);
  const keys = pathKeysOf(operation.path);
  const literal = lastLiteralOf(operation.path);
  const given: Properties = {};
  let ownKey: string | undefined;
  for (const key of keys) {
    const text = values?.get(key.name);
    const reference = referenceTo(record, key, text);
    const isPartOfIt = key === keys.at(-1) && !Object.keys(reference).length && nounOf(literal) === wordsOf(literal);
    const property =
      !isRow && (key.isLast || isSameKind(key.kind, kind) || isPartOfIt) ? keyPropertyOf(record, key, kind) : undefined;
    if (property !== undefined && text !== undefined)
      given[(ownKey = property)] = fromText(record.property(property), [text]);
    else Object.assign(given, reference);
  }
  return { given, key: ownKey };
}

/** The body as data: parsed JSON, or the fields of a form. `undefined` where it is neither. */
export function sentIn(request: MockRequest, operation: Operation): unknown {
  const { body } = request;
  if (!isForm(body)) {
    try {
      return request.json() ?? undefined;
    } catch {
      return undefined;
    }
  }
  const media = mediaForType(operation.requestBody?.media ?? [], request.headers.get('Content-Type') ?? '');
  const fields = formFields(body);
  return media?.schema
    ? fromFields(shapeAt(operation.contract, media.schema, 'request'), fields, (name) => separatorIn(media, name))
    : Object.fromEntries(fields);
}

/** What a body says of a record, out of its wrapping and under the record's own names. */
export function propertiesFromBody(operation: Operation, sent: unknown, record: RecordShape): Properties {
  if (Array.isArray(sent)) return propertiesFromPatch(sent);
  const schema = operation.requestBody?.media.find((media) => media.schema)?.schema;
  const { path = [] } = schema ? layoutOf(shapeAt(operation.contract, schema, 'request')) : {};
  const inner = record.properties.has(path[0]) ? undefined : contentIn(sent, path);
  const [properties = {}] = [inner, sent].filter(isObject);
  return underOwnNames(properties, record);
}

/** `first_name` as `firstName`, and `ownerId` as the id of an embedded `owner`, where the record has it so. */
export function underOwnNames(properties: Properties, record: RecordShape): Properties {
  const entries = Object.entries(properties).flatMap(([name, value]): [string, unknown][] => {
    const own = propertyNamed(record, name);
    const [, kind, plural] = /^(.+)_id(s?)$/.exec(wordsOf(name)) ?? [];
    if (own !== undefined || !kind || plural || value === null) return [[own ?? name, value]];
    return [
      [name, value],
      ...Object.entries(referenceTo(record, { name, kind, isLast: false }, value)).filter(
        ([other]) => !(other in properties),
      ),
    ];
  });
  return Object.fromEntries(entries);
}

/** The properties that a JSON Patch sets or removes at the top level. */
function propertiesFromPatch(steps: readonly unknown[]): Properties {
  const entries = steps.filter(isObject).flatMap(({ op, path, value = null }): [string, unknown][] => {
    const name = /^\/([^/]+)$/.exec(`${path}`)?.[1];
    return name && /^(add|replace|remove)$/.test(`${op}`) ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}

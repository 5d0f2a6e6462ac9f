import { isJsonType, isObject } from 'ngx-mock-api/internal';
import { choiceFor, successOf } from '../answers/choice';
import { contentIn, layoutOf } from '../answers/layout';
import { pathKeysOf } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { pathValues } from '../document/paths';
import { fromText } from '../schema/from-text';
import type { Shape } from '../schema/shape';
import { answerFormOf } from './answer-forms';
import { keyStatedIn } from './inputs';
import type { Collection, CollectionRoute, Plan, Reference, Resource } from './types';

type Values = Readonly<Record<string, unknown>>;

/** The record that another stands below or inside. */
export interface Parent {
  readonly link: Reference;
  readonly key: unknown;
}

/** One thing that a real answer says of the data. `learn` and `import-har --as-data` take them in their order. */
export type Finding =
  | RecordFinding
  /** `all` is present where the answer has every record of that parent. */
  | {
      readonly kind: 'list';
      readonly collection: Collection;
      readonly parent?: Parent;
      readonly all?: readonly Values[];
    }
  | { readonly kind: 'removal'; readonly collection: Collection; readonly parent?: Parent; readonly key: unknown }
  | { readonly kind: 'single'; readonly resource: Resource; readonly values: Values };

export interface RecordFinding {
  readonly kind: 'record';
  readonly collection: Collection;
  readonly parent?: Parent;
  /** Without its children, which are findings of their own. */
  readonly values: Values;
  /** What the contract says that it has here. Absent for a copy in another record, which may leave anything out. */
  readonly shape?: Shape;
}

/** A call that a real server answered with success. */
export interface RealCall {
  readonly operation: Operation;
  readonly plan: Plan;
  readonly url: URL;
  readonly status: number;
  readonly body: unknown;
}

const TELLING_KINDS: readonly Plan['kind'][] = ['list', 'read', 'find', 'create', 'update', 'action', 'remove'];

/** Whether an answer may tell of records. One that may be a download or a stream is not worth waiting for. */
export function tellsOfRecords(operation: Operation, plan: Plan): boolean {
  if (!TELLING_KINDS.includes(plan.kind)) return false;
  const { media } = choiceFor(operation, successOf(operation), 'application/json');
  return !media || isJsonType(media.type) || media.type === '*/*';
}

export function findingsIn(call: RealCall): Finding[] {
  const { operation, plan, url, status, body } = call;
  const shape = [status, successOf(operation)]
    .map((each) => choiceFor(operation, each, 'application/json').shape)
    .find(Boolean);
  if (plan.kind === 'read single') {
    const [values] = recordsIn(body, shape, plan.resource);
    return values ? [{ kind: 'single', resource: plan.resource, values }] : [];
  }
  if (!('route' in plan) || !TELLING_KINDS.includes(plan.kind)) return [];
  const { route } = plan;
  const { collection } = route;
  const inPath = pathValues(operation.path, url);
  const keys = pathKeysOf(operation.path).map(({ name }) => inPath?.get(name) ?? '');
  const parent = parentAt(route, keys);
  if (plan.kind === 'list') return listFindings(collection, parent, shape, body);
  const named = plan.kind === 'find' ? undefined : keys.at(route.depth);
  if (plan.kind === 'remove') {
    const key = named ?? keyStatedIn(url.searchParams, undefined, collection);
    return key === undefined ? [] : [{ kind: 'removal', collection, parent, key }];
  }
  const ofPath = plan.kind === 'read' && named !== undefined ? { [collection.key]: typedKey(collection, named) } : {};
  // What an action answers with may be a record of another kind.
  const isMeant = (values: Values): boolean =>
    hasKey(collection, values) && (plan.kind !== 'action' || `${values[collection.key]}` === named);
  return recordsIn(body, shape, collection)
    .map((values) => ({ ...ofPath, ...values }))
    .filter(isMeant)
    .flatMap((values) => findingsOf({ kind: 'record', collection, parent, values, shape: collection.shapes[0] }, true));
}

/** What tells a record from the others of its parent: its key, or else all of it. */
export function identityOf({ key }: Collection, values: Values): string {
  return values[key] === undefined || values[key] === null ? JSON.stringify(values) : `${values[key]}`;
}

function listFindings(
  collection: Collection,
  parent: Parent | undefined,
  body: Shape | undefined,
  value: unknown,
): Finding[] {
  const layout = body && layoutOf(body, collection.noun);
  // The contract may be wrong about the wrapping, as a scanned one is where the app has no type for it.
  const rows =
    [contentIn(value, layout?.path ?? []), value].find(Array.isArray) ??
    Object.values(isObject(value) ? value : {})
      .filter(Array.isArray)
      .find(([first]) => isObject(first) && hasKey(collection, first));
  if (!rows) return [];
  const shape = layout?.row ?? collection.shapes[0];
  const records = rows
    .filter(isObject)
    .flatMap((values) => findingsOf({ kind: 'record', collection, parent, values, shape }));
  return [{ kind: 'list', collection, parent }, ...records];
}

function recordsIn(value: unknown, body: Shape | undefined, resource: Resource): Values[] {
  if (!body) return [value].filter(isObject);
  const form = answerFormOf(body, resource);
  const content = contentIn(value, form.layout.path);
  if (form.holds === 'record' || form.holds === 'list of one') return [content].flat().filter(isObject);
  if (form.holds !== 'receipt' || !isObject(content)) return [];
  return [...form.slots].flatMap(([name, slot]) => (slot === 'record' ? [content[name]].filter(isObject) : []));
}

/** A record, and those inside it. Only in an answer about it alone are its children all there: a list often skips them. */
function findingsOf(found: RecordFinding, hasAllChildren = false): Finding[] {
  const { collection, parent, values: given } = found;
  const key = given[collection.key];
  // Parsing has rounded it, so it may be another record's.
  if (typeof key === 'number' && Math.abs(key) > Number.MAX_SAFE_INTEGER) return [];
  const copies = collection.references.flatMap(({ embedded, target }) =>
    [embedded === undefined ? [] : given[embedded]]
      .flat()
      .filter(isObject)
      .filter((values) => hasKey(target, values))
      .flatMap((values) => findingsOf({ kind: 'record', collection: target, values })),
  );
  const children = collection.children.flatMap(({ property, target, back }): Finding[] => {
    const rows = given[property];
    if (!Array.isArray(rows) || !rows.every(isObject)) return [];
    const owner = back && { link: back, key: given[back.by] };
    const shape = found.shape?.primary.property(property).primary.item();
    const all = hasAllChildren && owner ? rows.map((row) => ownValuesOf(target, row, owner)) : undefined;
    const records = rows.flatMap((values) =>
      findingsOf({ kind: 'record', collection: target, parent: owner, values, shape }),
    );
    return [
      ...(rows.length || all ? [{ kind: 'list', collection: target, parent: owner, all } as const] : []),
      ...records,
    ];
  });
  return [...copies, { ...found, values: ownValuesOf(collection, given, parent) }, ...children];
}

function ownValuesOf({ children }: Collection, values: Values, parent: Parent | undefined): Values {
  const own = Object.entries(values).filter(
    ([name]) => name !== '__proto__' && !children.some(({ property }) => property === name),
  );
  if (parent?.key === undefined) return Object.fromEntries(own);
  const { keyProperty, embedded = '', by } = parent.link;
  const [name, link] = keyProperty === undefined ? [embedded, { [by]: parent.key }] : [keyProperty, parent.key];
  return { ...Object.fromEntries(own), [name]: values[name] ?? link };
}

function parentAt({ parent }: CollectionRoute, keys: readonly string[]): Parent | undefined {
  if (!parent || parent.link.by !== parent.route.collection.key) return undefined;
  return { link: parent.link, key: typedKey(parent.route.collection, keys[parent.route.depth]) };
}

function typedKey({ record, key }: Collection, text: string): unknown {
  return fromText(record.property(key), [text]);
}

function hasKey({ key }: Collection, values: Values): boolean {
  return ['string', 'number'].includes(typeof values[key]);
}

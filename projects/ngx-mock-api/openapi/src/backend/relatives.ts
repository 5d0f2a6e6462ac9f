import { isObject } from 'ngx-mock-api/internal';
import { type Children, isCollection, type Reference, type Resource } from '../infer/types';
import { ABSENT, Verbatim } from '../sample/fill';
import type { Shape } from '../schema/shape';
import type { Records } from './records';
import { isSameKey, keysIn, type Row } from './rows';
import { computedNamesOf } from './rules';

/** Deeper than this, an answer has the copy that was stored. */
const DEEPEST_REFERENCE = 3;
const HIDDEN = Symbol('hidden');

/**
 * A row as the viewer sees it, as far as a shape shows it: with today's version of each record that it embeds, its
 * children and its computed properties, and without the rows that a rule hides.
 */
export function withRelatives(
  records: Records,
  resource: Resource,
  stored: Row,
  { primary }: Shape,
  around: readonly Resource[] = [],
): Row {
  const row = records.asSeen(resource, stored);
  const chain = [...around, resource];
  const isDeep = around.length >= DEEPEST_REFERENCE;
  const shown: Record<string, unknown> = { ...row };
  for (const reference of resource.references) {
    const { embedded } = reference;
    if (embedded === undefined || !primary.properties.has(embedded) || (isDeep && !row[embedded])) continue;
    const values = embeddedIn(records, row, reference, primary.property(embedded), chain);
    const visible = values.filter((value) => value !== HIDDEN);
    if (values.length) shown[embedded] = reference.isList ? visible : (visible[0] ?? nothingFor(embedded, primary));
  }
  for (const children of isDeep ? [] : resource.children) {
    const { property } = children;
    if (primary.properties.has(property))
      shown[property] = childrenOf(records, row, children, primary.property(property).primary.item(), chain);
  }
  const computed = computedNamesOf(records.ruled.rules, resource).filter(
    (name) => primary.isFreeForm || primary.properties.has(name),
  );
  const whole = isDeep && isCollection(resource) ? records.find(resource, stored[resource.key]) : stored;
  for (const [name, value] of Object.entries(whole ? records.ruled.computedOf(resource, whole, computed) : {})) {
    // What does not fit the contract is sent all the same, since a made-up value in its place would hide the mistake.
    const sent = primary.property(name).accepts(value) ? value : new Verbatim(value);
    shown[name] = value === undefined ? nothingFor(name, primary) : sent;
  }
  return shown;
}

/** An app sends a record back as it was shown, which must not cut it off from the embedded ones that a rule hid. */
export function hiddenReferencesKept(records: Records, resource: Resource, row: Row, changes: Row): Row {
  const kept = resource.references.map((reference): Row => {
    const { embedded, keyProperty, isList, target, by } = reference;
    // A key property shows the key of a hidden record too, so the app has said what it wants.
    if (embedded === undefined || !(embedded in changes) || (keyProperty !== undefined && keyProperty in changes))
      return {};
    const sentKeys = keysIn(changes, reference);
    const isLost = (copy: unknown): boolean => {
      const found = isObject(copy) && records.pointedAt(reference, copy[by]);
      return !!found && !records.ruled.isVisible(target, found) && !sentKeys.some((key) => isSameKey(key, found[by]));
    };
    const lost = [row[embedded]].flat().filter(isLost);
    if (!lost.length) return {};
    const sent = changes[embedded];
    return { [embedded]: isList ? [sent ?? [], lost].flat() : (sent ?? lost[0]) };
  });
  return Object.assign({}, ...kept);
}

function embeddedIn(
  records: Records,
  row: Row,
  reference: Reference,
  property: Shape,
  chain: readonly Resource[],
): unknown[] {
  const { embedded = '', isList, target, by } = reference;
  const shape = isList ? property.primary.item() : property;
  const copies = [row[embedded]].flat();
  return keysIn(row, reference).map((key, at) => {
    if (shape.primary.type !== 'object') return key;
    const found = records.pointedAt(reference, key);
    if (found && !records.ruled.isVisible(target, found)) return HIDDEN;
    const stored = copies[at];
    const copy = isObject(stored) && (key === undefined || isSameKey(stored[by], key)) ? stored : { [by]: key };
    if (found && chain.length <= DEEPEST_REFERENCE)
      return { ...copy, ...withRelatives(records, target, found, shape, chain) };
    // A copy may hold further ones, which a rule may hide.
    return withRelatives(records, target, copy, shape, Array<Resource>(DEEPEST_REFERENCE + 1).fill(target));
  });
}

function childrenOf(
  records: Records,
  row: Row,
  { property, target, back }: Children,
  shape: Shape,
  chain: readonly Resource[],
): Row[] {
  const isCircle = target !== chain.at(-1) && chain.includes(target);
  const rows = isCircle ? [] : records.ruled.visibleAmong(target, records.pointingAt(row, target, back));
  const children = rows.map((child) => withRelatives(records, target, child, shape, chain));
  // A single resource may have been stored while that list was its own.
  const own = back || !Array.isArray(row[property]) ? [] : row[property].filter(isObject);
  const isOwn = (child: Row): boolean => own.some((each) => isSameKey(each[target.key], child[target.key]));
  return [...own, ...children.filter((child) => !isOwn(child))];
}

/** Nothing may be made up in its place. */
function nothingFor(name: string, owner: Shape): unknown {
  if (owner.property(name).accepts(null)) return null;
  return owner.requires(name) ? new Verbatim(null) : ABSENT;
}

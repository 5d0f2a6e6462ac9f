import {
  camelCaseOf,
  CHILDREN,
  COUNTER,
  CREATOR,
  follows,
  FOREIGN_KEY,
  kindOfType,
  NATURAL_FOREIGN_KEY,
  nounOf,
  subjectOf,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import { idPropertyOf, isContainer, isKindless, propertyNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { isAlike, isRecord } from './bodies';
import type { Children, Collection, Reference, Resource } from './types';

/** The collections that a noun could stand for in a record of some kind, likeliest first. */
export type Lookup = (noun: string, ownKind: string) => Collection[];

/** The references that a record's properties make, and one to each parent for which it has no property. */
export function referencesOf(resource: Resource, parents: readonly Collection[], lookup: Lookup): Reference[] {
  const found: Reference[] = [];
  for (const [name, property] of resource.record.properties) {
    const reference = name === resource.key ? undefined : referenceIn(resource, name, property, lookup);
    if (!reference) continue;
    const twin = found.findIndex((other) => isTwin(other, reference));
    if (twin < 0) found.push(reference);
    else if (reference.keyProperty && !found[twin].keyProperty) found[twin] = { ...found[twin], ...reference };
    else found[twin] = { ...reference, ...found[twin] };
  }
  for (const target of parents) {
    const at = found.findIndex((reference) => reference.target === target && !reference.isList);
    if (at < 0) found.push(linkTo(resource, target));
    else found[at] = { ...found[at], isParent: true };
  }
  return found;
}

/** Of the lists that a record embeds, those whose records point back at it. */
export function childrenAmong(
  resource: Resource,
  references: readonly Reference[],
  referencesIn: (other: Resource) => readonly Reference[],
): Children[] {
  return references.flatMap(({ target, embedded, keyProperty, isList, relation }) => {
    if (!isList || embedded === undefined || keyProperty !== undefined) return [];
    const backs = referencesIn(target).filter((other) => other.target === resource && !other.isList);
    const isPair = target !== resource || follows(CHILDREN, relation);
    const back = backs.find(({ isParent }) => isParent) ?? backs.at(0);
    const counts = (name: string): boolean => nounOf(subjectOf(COUNTER, name) ?? '') === nounOf(embedded);
    const counter = [...resource.record.properties.keys()].find(counts);
    return back && isPair ? { property: embedded, target, back, counter } : [];
  });
}

/** Of the lists in an answer without parameters, those of collections that can be seen nowhere else. */
export function wholeCollectionsIn({ properties }: RecordShape, lookup: Lookup): Children[] {
  return [...properties].flatMap(([property, { primary }]) => {
    if (primary.type !== 'array' || !isRecord(primary.item())) return [];
    const target = lookup(nounOf(property), '').find(({ shapes }) => isAlike(shapes[0], primary.item()));
    return target && !target.hasList && !target.references.some(({ isParent }) => isParent) ? { property, target } : [];
  });
}

/** As `ownerId` and `owner` are. */
function isTwin(one: Reference, other: Reference): boolean {
  return one.relation === other.relation && one.target === other.target && one.isList === other.isList;
}

function referenceIn({ kind }: Resource, name: string, property: Shape, lookup: Lookup): Reference | undefined {
  const isList = property.primary.type === 'array';
  const one = isList ? property.primary.item() : property;
  const link = isRecord(one) ? embeddedIn(name, one, kind, lookup) : keyIn(name, one, kind, lookup);
  if (!link) return undefined;
  const isOwnId = link.keyProperty !== undefined && link.target.kind === kind && link.relation !== 'parent' && !isList;
  return isOwnId
    ? undefined
    : { ...link, isList, isParent: false, isCreator: !isList && follows(CREATOR, link.relation) };
}

type Link = Omit<Reference, 'isList' | 'isParent' | 'isCreator'>;

function embeddedIn(name: string, shape: Shape, ownKind: string, lookup: Lookup): Link | undefined {
  const relation = nounOf(name);
  const nouns = [kindOfType(shape.primary.name ?? ''), relation].filter((noun) => !isKindless(noun));
  const target = nouns
    .flatMap((noun) => lookup(noun, ownKind))
    .find(({ shapes }) => shapes.some((each) => isAlike(each, shape)));
  if (!target) return undefined;
  const by = [target.key, idPropertyOf(target.record, target.kind)].find(
    (key) => key && shape.primary.properties.has(key),
  );
  return by ? { relation, target, by, embedded: name } : undefined;
}

function keyIn(name: string, shape: Shape, ownKind: string, lookup: Lookup): Link | undefined {
  const { type, format, listed } = shape.primary;
  if (isContainer(shape) || listed || type === 'boolean') return undefined;
  const named = subjectOf(FOREIGN_KEY, name) ?? subjectOf(NATURAL_FOREIGN_KEY, name);
  // A bare text, such as "type", is seldom a key. A bare number or UUID that is named after a collection is one.
  const isWhole =
    type === 'integer' || (type === 'number' && shape.parts[0].contract.isScanned && nounOf(name) === wordsOf(name));
  if (named === undefined && !isWhole && format !== 'uuid') return undefined;
  const relation = nounOf(named ?? name);
  const [target] = lookup(relation, ownKind);
  const by = target && pointedAtBy(name, target);
  return by && isText(shape) === isText(target.record.property(by))
    ? { relation, target, by, keyProperty: name }
    : undefined;
}

function pointedAtBy(name: string, { record, kind, key }: Collection): string | undefined {
  if (follows(NATURAL_FOREIGN_KEY, name)) return propertyNamed(record, nounOf(name).split('_').at(-1) ?? '');
  return idPropertyOf(record, kind) ?? (follows(FOREIGN_KEY, name) ? key : undefined);
}

/** Rows keep their parent's key under a name such as `articleSlug`, whether answers have that property or not. */
function linkTo({ record, key }: Resource, target: Collection): Reference {
  const words = wordsOf(target.key);
  const relation = target.noun ?? target.kind;
  const name = words.startsWith(`${relation}_`) ? target.key : camelCaseOf(`${relation}_${words}`);
  const property = propertyNamed(record, name) ?? name;
  const keyProperty = property === key ? camelCaseOf(`parent_${words}`) : property;
  return {
    relation,
    target,
    by: target.key,
    keyProperty,
    isList: false,
    isParent: true,
    isCreator: follows(CREATOR, relation),
  };
}

function isText({ primary }: Shape): boolean {
  return primary.type === 'string';
}

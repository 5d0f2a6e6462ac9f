import { isPerson, nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { CATEGORY, LABEL, relatedTo, type Entity } from 'ngx-mock-api/internal/made-up';
import type { Schema } from '../schema/schema';
import type { Shape } from '../schema/shape';
import type { Fill } from './fill';
import { idPropertyOf, isKindless, isSameKind, kindOf, propertyNamed } from './records';
import { type Slot, statedValue } from './scalars';

/** Where in a sample a value is wanted. */
export interface Place extends Slot {
  readonly given: unknown;
  readonly fill: Fill;
  /** The objects around it, by which a cycle is seen and a reference to one of them is known. */
  readonly around: readonly { readonly parts: readonly Schema[]; readonly entity: Entity; readonly id: unknown }[];
  readonly depth: number;
}

/** A property that copies one value of another entity, as `author_name` does. */
const PART_OF_ANOTHER = /^(.+)_(id|uuid|name|username|email|avatar|avatar_url|slug|title)$/;
const ANOTHER_OF_ITS_KIND = /parent|manager|previous|next|related/;

/** Whose value a property holds: its owner's, or that of an entity which the owner refers to. */
export function placeOfProperty(name: string, owner: Shape, place: Place, given: Record<string, unknown>): Place {
  const { entity } = place;
  const words = wordsOf(name);
  const property = owner.property(name).primary;
  const own = { ...place, name: words, position: 0, given: undefined };
  if (property.type === 'array') return own;

  const [, role = words, part] = property.type === 'object' ? [] : (PART_OF_ANOTHER.exec(words) ?? []);
  const namesake = propertyNamed(owner, role);
  const embedded =
    namesake && owner.property(namesake).primary.type === 'object' ? owner.property(namesake) : undefined;
  const referenceName = propertyNamed(owner, `${role}_id`);
  const named = embedded ? kindOf(embedded, role, entity.kind) : nounOf(role);
  const kind = /^(category|type|kind)$/.test(named) && /^(pet|animal)$/.test(entity.kind) ? 'pet_type' : named;
  const isRecord = !!embedded && (!!idPropertyOf(embedded.primary, kind) || !isKindless(role));
  const isReference = isRecord || isPerson(kind) || /id$/.test(part ?? '') || referenceName !== undefined;
  const isOwn = isSameKind(kind, entity.kind) && !ANOTHER_OF_ITS_KIND.test(role) && !isRecord;
  const isOwnDetails = !!embedded && isPerson(entity.kind) && /^(profile|contact|account)$/.test(role);
  if (isOwn && part) return { ...own, name: part };
  if (!isReference || isOwn || isOwnDetails) return own;

  const ancestor = place.around.slice(0, -1).find((each) => isSameKind(each.entity.kind, kind));
  const givenId = referenceName === undefined ? undefined : given[referenceName];
  const related = ancestor?.entity ?? relatedTo(entity, role, kind);
  const other = Number.isInteger(givenId) && Number(givenId) > 0 ? { ...related, number: Number(givenId) } : related;
  if (property.type === 'object') {
    const idName = idPropertyOf(property, kind);
    return { ...own, entity: other, given: idName && givenId !== undefined ? { [idName]: givenId } : undefined };
  }
  const bareName = property.type === 'integer' || property.format === 'uuid' ? 'id' : 'name';
  return { ...own, name: part ?? bareName, entity: other, given: part === 'id' ? ancestor?.id : undefined };
}

export function placeOfItem(item: Shape, place: Place, at: number): Place {
  const { entity, name } = place;
  const isId = /_(id|uuid)$/.test(name);
  if (item.primary.type !== 'object' && !isId) return { ...place, position: at };
  const kind = isId ? nounOf(name.replace(/_[a-z]+$/, '')) : kindOf(item, name, entity.kind);
  // Tags and people are shared among records. Anything else belongs to one, and has ids that no other has.
  const isShared = (isId || isPerson(kind) || LABEL.test(kind) || CATEGORY.test(kind)) && at < 10;
  const own = { kind, seed: entity.seed, number: (entity.number - 1) * 2 + at + 1 };
  return {
    ...place,
    position: 0,
    name: isId ? 'id' : name,
    entity: isShared ? relatedTo(entity, name, kind, at) : own,
  };
}

/** Whether the value would be of a kind that it is already inside. A base that both merely inherit does not count. */
export function isCycle(shape: Shape, { around }: Place): boolean {
  const hasContent = (part: Schema): boolean =>
    part.properties.size + part.list('oneOf').length + part.list('anyOf').length > 0 || part.list('allOf').length > 1;
  const own = (shape.type === 'array' ? shape.item() : shape).parts.find(hasContent);
  return !!own && around.some(({ parts }) => parts.includes(own));
}

/** With the names that it is given or that the document states, so that its made-up ones agree with them. */
export function withKnownTexts(
  entity: Entity,
  shape: Shape,
  given: Record<string, unknown>,
  example: Record<string, unknown>,
): Entity {
  const known = [...shape.properties].flatMap(([name, property]): [string, string][] => {
    const words = wordsOf(name);
    if (!/name$|^(title|slug|login|handle|e_?mail)/.test(words)) return [];
    const value = given[name] ?? statedValue(property, { name: words, entity, position: 0, example: example[name] });
    return typeof value === 'string' && value ? [[words, value]] : [];
  });
  return known.length ? { ...entity, known: new Map([...(entity.known ?? []), ...known]) } : entity;
}

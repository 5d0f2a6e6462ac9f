import { inEnglish, isPerson, nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { CATEGORY, LABEL, relatedTo, type Entity } from 'ngx-mock-api/internal/made-up';
import type { Schema } from '../schema/schema';
import type { Shape } from '../schema/shape';
import type { Fill } from './fill';
import { perShape } from './per-shape';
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
const PART_OF_ANOTHER = /^(.+?)_(id|uuid|(?:display_|full_|user_)?name|username|email|avatar|avatar_url|slug|title)$/;
const ANOTHER_OF_ITS_KIND = /parent|manager|previous|next|related/;

/** What a property's name and schema say of whose value it holds. */
interface Holder {
  /** The name under which its value is made up. */
  readonly name: string;
  /** Absent where the value is the owner's own. */
  readonly other?: { readonly relation: string; readonly kind: string; readonly idName?: string };
}

/** By the kind of the owner, and then by the property. */
const holdersOf = /* @__PURE__ */ perShape(() => new Map<string, Map<string, Holder>>());

/** Whose value a property holds: its owner's, or that of an entity which the owner refers to. */
export function placeOfProperty(name: string, owner: Shape, place: Place, given: Record<string, unknown>): Place {
  const { entity } = place;
  const holders = holdersOf(owner).get(entity.kind) ?? new Map<string, Holder>();
  const holder = holders.get(name) ?? findHolder(name, owner, entity.kind);
  holdersOf(owner).set(entity.kind, holders.set(name, holder));
  const own = { ...place, name: holder.name, position: 0, given: undefined };
  if (!holder.other) return own;

  const { relation, kind, idName } = holder.other;
  const ancestor = place.around.slice(0, -1).find((each) => isSameKind(each.entity.kind, kind));
  const givenId = idName === undefined ? undefined : given[idName];
  const related = ancestor?.entity ?? relatedTo(entity, relation, kind);
  const other = Number.isInteger(givenId) && Number(givenId) > 0 ? { ...related, number: Number(givenId) } : related;
  const property = owner.property(name).primary;
  if (property.type !== 'object')
    return { ...own, entity: other, given: wordsOf(name).endsWith('_id') ? ancestor?.id : undefined };
  const innerId = idPropertyOf(property, kind);
  return { ...own, entity: other, given: innerId && givenId !== undefined ? { [innerId]: givenId } : undefined };
}

function findHolder(name: string, owner: Shape, ownerKind: string): Holder {
  const words = wordsOf(name);
  const property = owner.property(name).primary;
  if (property.type === 'array') return { name: words };
  if (inEnglish(words) === 'name' && words !== 'name') return { name: partOfNameIn(owner) };

  const [, relation = words, part] = property.type === 'object' ? [] : (PART_OF_ANOTHER.exec(words) ?? []);
  const namesake = propertyNamed(owner, relation);
  const embedded =
    namesake && owner.property(namesake).primary.type === 'object' ? owner.property(namesake) : undefined;
  const idName = propertyNamed(owner, `${relation}_id`);
  const kind = embedded ? kindOf(embedded, relation, ownerKind) : nounOf(relation);
  const isRecord = !!embedded && (!!idPropertyOf(embedded.primary, kind) || !isKindless(relation));
  const isReference = isRecord || isPerson(kind) || /id$/.test(part ?? '') || idName !== undefined;
  const isOwn = isSameKind(kind, ownerKind) && !ANOTHER_OF_ITS_KIND.test(relation) && !isRecord;
  const isOwnDetails = !!embedded && isPerson(ownerKind) && /^(profile|contact|account)$/.test(relation);
  if (isOwn && part) return { name: part };
  if (!isReference || isOwn || isOwnDetails) return { name: words };
  const bareName = property.type === 'integer' || property.format === 'uuid' ? 'id' : 'name';
  return { name: property.type === 'object' ? words : (part ?? bareName), other: { relation, kind, idName } };
}

/** `nombre` is a first name beside `apellido`, and `nom` a last name beside `prenom`. */
function partOfNameIn({ properties }: Shape): string {
  const names = [...properties.keys()].map(inEnglish);
  if (names.some((name) => name.startsWith('last_name'))) return 'first_name';
  return names.includes('first_name') ? 'last_name' : 'name';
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
  const own = contentOf(shape);
  return !!own && around.some(({ parts }) => parts.includes(own));
}

const contentOf = /* @__PURE__ */ perShape((shape) =>
  (shape.type === 'array' ? shape.item() : shape).parts.find(
    (part) =>
      part.properties.size + part.list('oneOf').length + part.list('anyOf').length > 0 || part.list('allOf').length > 1,
  ),
);

const namingProperties = /* @__PURE__ */ perShape(({ properties }) =>
  [...properties].filter(([name]) => /name$|^(title|slug|login|handle|e_?mail)/.test(inEnglish(name))),
);

/** With the names that it is given or that the document states, so that its made-up ones agree with them. */
export function withKnownTexts(
  entity: Entity,
  shape: Shape,
  given: Record<string, unknown>,
  example: Record<string, unknown>,
): Entity {
  const known = namingProperties(shape).flatMap(([name, property]): [string, string][] => {
    const words = inEnglish(name) === 'name' && wordsOf(name) !== 'name' ? partOfNameIn(shape) : inEnglish(name);
    const value = given[name] ?? statedValue(property, { name: words, entity, position: 0, example: example[name] });
    return typeof value === 'string' && value ? [[words, value]] : [];
  });
  return known.length ? { ...entity, known: new Map([...(entity.known ?? []), ...known]) } : entity;
}

import { CATEGORY, isPerson, LABEL, nounOf, relatedTo, type Thing, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Schema } from '../schema/schema';
import type { Shape } from '../schema/shape';
import type { Fill } from './fill';
import { idMemberOf, isKindless, isSameKind, kindOf, memberNamed } from './records';
import { type Slot, statedValue } from './scalars';

/** Where in a sample a value is wanted. */
export interface Place extends Slot {
  readonly given: unknown;
  readonly fill: Fill;
  /** The objects around it, by which a cycle is seen and a reference to one of them is known. */
  readonly around: readonly { readonly parts: readonly Schema[]; readonly thing: Thing; readonly id: unknown }[];
  readonly depth: number;
}

/** A member that copies one value of another thing, as `author_name` does. */
const PART_OF_ANOTHER = /^(.+)_(id|uuid|name|username|email|avatar|avatar_url|slug|title)$/;
const ANOTHER_OF_ITS_KIND = /parent|manager|previous|next|related/;

/** Whose value a member holds: its owner's, or that of a thing which the owner refers to. */
export function placeOfMember(name: string, owner: Shape, place: Place, given: Record<string, unknown>): Place {
  const { thing } = place;
  const words = wordsOf(name);
  const member = owner.member(name).usual;
  const own = { ...place, name: words, position: 0, given: undefined };
  if (member.type === 'array') return own;

  const [, role = words, part] = member.type === 'object' ? [] : (PART_OF_ANOTHER.exec(words) ?? []);
  const namesake = memberNamed(owner, role);
  const embedded = namesake && owner.member(namesake).usual.type === 'object' ? owner.member(namesake) : undefined;
  const referenceName = memberNamed(owner, `${role}_id`);
  const named = embedded ? kindOf(embedded, role, thing.kind) : nounOf(role);
  const kind = /^(category|type|kind)$/.test(named) && /^(pet|animal)$/.test(thing.kind) ? 'pet_type' : named;
  const isRecord = !!embedded && (!!idMemberOf(embedded.usual, kind) || !isKindless(role));
  const isReference = isRecord || isPerson(kind) || /id$/.test(part ?? '') || referenceName !== undefined;
  const isOwn = isSameKind(kind, thing.kind) && !ANOTHER_OF_ITS_KIND.test(role) && !isRecord;
  const isOwnDetails = !!embedded && isPerson(thing.kind) && /^(profile|contact|account)$/.test(role);
  if (isOwn && part) return { ...own, name: part };
  if (!isReference || isOwn || isOwnDetails) return own;

  const ancestor = place.around.slice(0, -1).find((each) => isSameKind(each.thing.kind, kind));
  const givenId = referenceName === undefined ? undefined : given[referenceName];
  const related = ancestor?.thing ?? relatedTo(thing, role, kind);
  const other = Number.isInteger(givenId) && Number(givenId) > 0 ? { ...related, number: Number(givenId) } : related;
  if (member.type === 'object') {
    const idName = idMemberOf(member, kind);
    return { ...own, thing: other, given: idName && givenId !== undefined ? { [idName]: givenId } : undefined };
  }
  const bareName = member.type === 'integer' || member.format === 'uuid' ? 'id' : 'name';
  return { ...own, name: part ?? bareName, thing: other, given: part === 'id' ? ancestor?.id : undefined };
}

export function placeOfItem(item: Shape, place: Place, at: number): Place {
  const { thing, name } = place;
  const isId = /_(id|uuid)$/.test(name);
  if (item.usual.type !== 'object' && !isId) return { ...place, position: at };
  const kind = isId ? nounOf(name.replace(/_[a-z]+$/, '')) : kindOf(item, name, thing.kind);
  // Tags and people are shared among records. Anything else belongs to one, and has ids that no other has.
  const isShared = (isId || isPerson(kind) || LABEL.test(kind) || CATEGORY.test(kind)) && at < 10;
  const own = { kind, seed: thing.seed, number: (thing.number - 1) * 2 + at + 1 };
  return { ...place, position: 0, name: isId ? 'id' : name, thing: isShared ? relatedTo(thing, name, kind, at) : own };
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
  thing: Thing,
  shape: Shape,
  given: Record<string, unknown>,
  example: Record<string, unknown>,
): Thing {
  const known = [...shape.members].flatMap(([name, member]): [string, string][] => {
    const words = wordsOf(name);
    if (!/name$|^(title|slug|login|handle|e_?mail)/.test(words)) return [];
    const value = given[name] ?? statedValue(member, { name: words, thing, position: 0, example: example[name] });
    return typeof value === 'string' && value ? [[words, value]] : [];
  });
  return known.length ? { ...thing, known: new Map([...(thing.known ?? []), ...known]) } : thing;
}

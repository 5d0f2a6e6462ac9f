import { camelCaseOf, kindOfType, nounOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import { idMemberOf, isContainer, isKindless, memberNamed } from '../sample/records';
import type { Shape } from '../schema/shape';
import { isAlike, isRecord } from './bodies';
import type { Children, Collection, Reference, Resource } from './model';

/** The collections that a noun could stand for in a record of some kind, likeliest first. */
export type Lookup = (noun: string, ownKind: string) => Collection[];

const KEY_NAME = /^(.+?)_(id|uuid|slug|key|code)(s?)$/;

/** The references that a record's members make, and one to each parent for which it has no member. */
export function referencesOf(resource: Resource, parents: readonly Collection[], lookup: Lookup): Reference[] {
  const found: Reference[] = [];
  for (const [name, member] of resource.record.members) {
    const reference = name === resource.key ? undefined : referenceIn(resource, name, member, lookup);
    if (!reference) continue;
    const twin = found.findIndex(
      ({ role, target, isList }) =>
        role === reference.role && target === reference.target && isList === reference.isList,
    );
    if (twin < 0) found.push(reference);
    else
      found[twin] =
        reference.keyMember && !found[twin].keyMember
          ? { ...found[twin], ...reference }
          : { ...reference, ...found[twin] };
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
  return references.flatMap(({ target, embedded, keyMember, isList, role }) => {
    if (!isList || embedded === undefined || keyMember !== undefined) return [];
    const backs = referencesIn(target).filter((other) => other.target === resource && !other.isList);
    // Within one collection, "parent" answers to "children" but not to "friends".
    const isPair = target !== resource || /child|sub|repl/.test(role);
    const back = backs.find(({ isParent }) => isParent) ?? backs.at(0);
    return back && isPair ? { member: embedded, target, back } : [];
  });
}

function referenceIn({ kind }: Resource, name: string, member: Shape, lookup: Lookup): Reference | undefined {
  const isList = member.usual.type === 'array';
  const one = isList ? member.usual.item() : member;
  const common = { isList, isParent: false };
  if (isRecord(one)) {
    const role = nounOf(name);
    const nouns = [kindOfType(one.usual.name ?? ''), role].filter((noun) => !isKindless(noun));
    const target = nouns
      .flatMap((noun) => lookup(noun, kind))
      .find(({ shapes }) => shapes.some((shape) => isAlike(shape, one)));
    const by =
      target && [target.key, idMemberOf(target.record, target.kind)].find((key) => key && one.usual.members.has(key));
    return target && by ? { ...common, role, target, by, embedded: name } : undefined;
  }
  if (isContainer(one) || one.usual.listed || one.usual.type === 'boolean') return undefined;
  const [, start, ending] = KEY_NAME.exec(wordsOf(name)) ?? [];
  const role = nounOf(start ?? name);
  // A bare text, such as "type", is seldom a key. A bare number or UUID that is named after a collection is one.
  if (!ending && one.usual.type !== 'integer' && one.usual.format !== 'uuid') return undefined;
  const [target] = lookup(role, kind);
  const by =
    target &&
    (/^(slug|key|code)$/.test(ending)
      ? memberNamed(target.record, ending)
      : (idMemberOf(target.record, target.kind) ?? (ending && target.key)));
  const isOwnId = !!target && target.kind === kind && role !== 'parent' && !isList;
  const fits = !!by && isText(one) === isText(target.record.member(by));
  return target && by && fits && !isOwnId ? { ...common, role, target, by, keyMember: name } : undefined;
}

/** Rows keep their parent's key under a name such as `articleSlug`, whether answers have that member or not. */
function linkTo({ record, key }: Resource, target: Collection): Reference {
  const words = wordsOf(target.key);
  const role = target.subject ?? target.kind;
  const name = words.startsWith(`${role}_`) ? target.key : camelCaseOf(`${role}_${words}`);
  const member = memberNamed(record, name) ?? name;
  const keyMember = member === key ? camelCaseOf(`parent_${words}`) : member;
  return { role, target, by: target.key, keyMember, isList: false, isParent: true };
}

function isText({ usual }: Shape): boolean {
  return usual.type === 'string';
}

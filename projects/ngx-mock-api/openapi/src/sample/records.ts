import { bareLettersOf, isPerson, kindOfType, nounOf } from 'ngx-mock-api/internal/made-up';
import type { Shape } from '../schema/shape';

/** Names for a part of a record, or for any record, which say nothing of its kind. */
const NO_KIND =
  /^(data|metadata|meta|attribute|property|field|detail|info|spec|setting|content|item|result|value|record|row|entry|element|node|edge|object|list|payload|response|embedded|child|parent|hydra_member|)$/;

/** As much of a shape as it takes to look members up. Several shapes of one record can be seen as one in this way. */
export type RecordShape = Pick<Shape, 'members' | 'member'>;

const indexes = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, string>>();

/** The name of a member, given its words, in any spelling. */
export function memberNamed(shape: RecordShape, ...candidates: string[]): string | undefined {
  const { members } = shape;
  for (const candidate of candidates) {
    const found = members.has(candidate) ? candidate : byLettersOf(members).get(bareLettersOf(candidate));
    if (found) return found;
  }
  return undefined;
}

function byLettersOf(members: RecordShape['members']): ReadonlyMap<string, string> {
  const known = indexes.get(members);
  if (known) return known;
  const names = [...members.keys()].filter((name) => name[0] !== '@').reverse();
  const index = new Map(names.map((name) => [bareLettersOf(name), name]));
  indexes.set(members, index);
  return index;
}

/** The member that tells records of a kind apart by its very name. */
export function idMemberOf(shape: RecordShape, kind: string): string | undefined {
  return memberNamed(shape, 'id', `${kind}_id`, `${kind.replace(/.*_/, '')}_id`, 'uuid', 'guid', 'pk');
}

/** What kind of thing a member holds: by its type's name, or else by its own, or else as its owner. */
export function kindOf(shape: Shape, name: string, ownerKind: string): string {
  const kinds = [kindOfType(shape.usual.name ?? ''), nounOf(name)].filter((kind) => !NO_KIND.test(kind));
  return kinds.find(isPerson) ?? kinds[0] ?? ownerKind;
}

export function isKindless(name: string): boolean {
  return NO_KIND.test(nounOf(name));
}

export function isContainer({ usual: { type } }: Shape): boolean {
  return type === 'object' || type === 'array';
}

/** Whether two kinds are one, as `item` and `catalog_item` may be. */
export function isSameKind(one: string, other: string): boolean {
  const [a, b] = [one, other].map((kind) => kind.replaceAll('_', ''));
  return a === b || one.endsWith(`_${other}`) || other.endsWith(`_${one}`);
}

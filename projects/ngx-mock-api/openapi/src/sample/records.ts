import { isPerson } from '../made-up/thing';
import { kindOfType, nounOf, wordsOf } from '../made-up/words';
import type { Shape } from '../schema/shape';

/** Names for a part of a record, or for any record, which say nothing of its kind. */
const NO_KIND =
  /^(data|metadata|meta|attribute|property|field|detail|info|spec|setting|content|item|result|value|record|row|entry|element|node|edge|object|list|payload|response|embedded|child|parent|hydra_member|)$/;

/** The name of a member, given its words, in any spelling. */
export function memberNamed(shape: Shape, ...candidates: string[]): string | undefined {
  const names = [...shape.members.keys()];
  const bare = (name: string): string => wordsOf(name).replaceAll('_', '');
  for (const candidate of candidates) {
    const found = shape.members.has(candidate)
      ? candidate
      : names.find((name) => bare(name) === bare(candidate) && name[0] !== '@');
    if (found) return found;
  }
  return undefined;
}

/** The member that tells records of a kind apart by its very name. */
export function idMemberOf(shape: Shape, kind: string): string | undefined {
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

import { type DocumentNode, type FragmentDefinitionNode, Kind, type SelectionSetNode } from 'graphql';
import { operationsIn } from './operation';

export const MOST_CHARACTERS = 200_000;
const MOST_DEPTH = 32;
const MOST_FIELDS = 5000;

interface Extent {
  readonly depth: number;
  readonly fields: number;
}

const NOTHING: Extent = { depth: 0, fields: 0 };

export const TOO_DEEP = `The query is more than ${MOST_DEPTH} levels deep.`;

export function fragmentsIn({ definitions }: DocumentNode): ReadonlyMap<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** Says which limit a document is past. It counts fragments as if written out, without writing them out. */
export function excessOf(document: DocumentNode): string | undefined {
  const fragments = fragmentsIn(document);
  const known = new Map<string, Extent>();

  const ofFragment = (name: string): Extent => {
    if (!known.has(name)) {
      // A fragment that spreads itself is for validation to name.
      known.set(name, NOTHING);
      known.set(name, ofSelections(fragments.get(name)?.selectionSet));
    }
    return known.get(name) ?? NOTHING;
  };
  const ofSelections = (set: SelectionSetNode | undefined): Extent =>
    together(
      (set?.selections ?? []).map((selection) => {
        if (selection.kind === Kind.FRAGMENT_SPREAD) return ofFragment(selection.name.value);
        const { depth, fields } = ofSelections(selection.selectionSet);
        return selection.kind === Kind.FIELD ? { depth: depth + 1, fields: fields + 1 } : { depth, fields };
      }),
    );

  const used = operationsIn(document).map(({ selectionSet }) => ofSelections(selectionSet));
  const unused = [...fragments.keys()].filter((name) => !known.has(name)).map(ofFragment);
  const { depth, fields } = together([...used, ...unused]);
  if (depth > MOST_DEPTH) return TOO_DEEP;
  return fields > MOST_FIELDS ? `The query selects more than ${MOST_FIELDS} fields.` : undefined;
}

function together(extents: readonly Extent[]): Extent {
  return extents.reduce(
    (sum, { depth, fields }) => ({ depth: Math.max(sum.depth, depth), fields: sum.fields + fields }),
    NOTHING,
  );
}

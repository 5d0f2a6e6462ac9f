import type { OutputUnit } from '@cfworker/json-schema';
import { type Json, keysOf } from '../document/contract';
import type { Schema, SchemaGraph } from '../schema/json-schema';
import { type Mismatch, preview } from './violation';

/** The validator lists every parent of an error. These say only that something below them is wrong. */
const PARENTS =
  /^(\$ref|allOf|if|(pattern|additional|unevaluated)?[pP]roperties|(prefix|unevaluated)?[iI]tems|propertyNames)$/;
/** A list of 10,000 records with one fault each has nothing more to say after the first few. */
const MOST_ERRORS = 300;

const WORDS: Readonly<Record<string, string>> = {
  enum: 'one of',
  const: 'exactly',
  minimum: 'at least',
  maximum: 'at most',
  exclusiveMinimum: 'more than',
  exclusiveMaximum: 'less than',
  format: 'the format',
  pattern: 'the pattern',
};

/** The deepest faults of a value. */
export function mismatches(graph: SchemaGraph, value: unknown): Mismatch[] {
  const errors = deepest(
    graph
      .errors(value)
      .slice(0, MOST_ERRORS)
      .filter(({ keyword }) => !PARENTS.test(keyword)),
  );
  const isExplained = (error: OutputUnit): boolean =>
    errors.some((other) => other.keyword !== 'false' && isWithin(other.instanceLocation, error.instanceLocation));
  // A member that fails its own schema is also reported as one that is not allowed.
  return errors
    .filter((error) => error.keyword !== 'false' || !isExplained(error))
    .map((error) => describe(graph, value, error));
}

function isWithin(pointer: string, outer: string): boolean {
  return `${pointer}/`.startsWith(`${outer}/`);
}

/** Of the branches of an `anyOf` or `oneOf`, keeps the one that came closest. */
function deepest(errors: readonly OutputUnit[]): OutputUnit[] {
  const kept: OutputUnit[] = [];
  for (let at = 0; at < errors.length;) {
    const error = errors[at++];
    const branches = new Map<string, OutputUnit[]>();
    let branch = '';
    for (; /^(any|one)Of$/.test(error.keyword) && at < errors.length; at++) {
      const inner = errors[at];
      const hasNoKeywordPath = inner.keyword === 'false';
      if (
        !isWithin(inner.instanceLocation, error.instanceLocation) ||
        !(hasNoKeywordPath || isWithin(inner.keywordLocation, error.keywordLocation))
      )
        break;
      if (!hasNoKeywordPath) branch = inner.keywordLocation.slice(error.keywordLocation.length).split('/')[1];
      branches.set(branch, [...(branches.get(branch) ?? []), inner]);
    }
    // A wrong type or tag says that the branch was not the one meant.
    const distance = (faults: OutputUnit[]): number =>
      faults.reduce(
        (sum, { keyword, instanceLocation }) =>
          sum +
          (/^(enum|const)$/.test(keyword) || (keyword === 'type' && instanceLocation === error.instanceLocation)
            ? 100
            : 1),
        0,
      );
    const [closest] = [...branches.values()].map(deepest).sort((a, b) => distance(a) - distance(b));
    kept.push(...(closest && !/\([1-9]\d* matches/.test(error.error) ? closest : [error]));
  }
  return kept;
}

function describe(
  graph: SchemaGraph,
  value: unknown,
  { keyword, keywordLocation, instanceLocation, error }: OutputUnit,
): Mismatch {
  const keys = keysOf(instanceLocation);
  const place = keys.map((key) => `/${key}`).join('');
  const received = preview(keys.reduce<unknown>((owner, key) => (owner as Json | undefined)?.[key], value));
  if (keyword === 'false') return { place, expected: 'no such member', received };
  if (keyword === 'required')
    return { place: `${place}/${/"(.*)"/.exec(error)?.[1]}`, expected: 'a required member', received: 'nothing' };
  if (keyword === 'oneOf' || keyword === 'anyOf')
    return { place, expected: 'exactly one of the alternatives', received };
  const rule = keysOf(keywordLocation).reduce<unknown>(
    (schema, key) => (key === '$ref' ? graph.target(schema as Schema) : (schema as Json | undefined)?.[key]),
    graph.root,
  );
  return {
    place,
    expected: keyword === 'type' ? [rule].flat().join(' or ') : `${WORDS[keyword] ?? keyword} ${preview(rule)}`,
    received,
  };
}

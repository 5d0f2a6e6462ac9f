import { reasonOf } from 'ngx-mock-api/internal';
import type { Operation } from '../document/operation';
import type { Model } from './model';
import { type Plan, type Resource, resourceOf } from './types';

export interface Explanation {
  readonly collections: readonly ExplainedCollection[];
  readonly operations: readonly ExplainedOperation[];
}

interface ExplainedCollection {
  readonly name: string;
  /** `null` for a single resource. */
  readonly key: string | null;
  readonly aliases: readonly string[];
  readonly relations: readonly { readonly property: string; readonly collection: string; readonly reason: string }[];
  readonly reason: string;
}

interface ExplainedOperation {
  readonly method: string;
  readonly path: string;
  readonly kind: Plan['kind'];
  readonly collection: string | null;
  readonly reason: string;
}

/** The whole model, as JSON. */
export function explain(model: Model): Explanation {
  return {
    collections: model.resources.all.map(explainCollection),
    operations: model.operations.map((each) => explainOperation(each, model)),
  };
}

/** Two tables, for people. */
export function explanationAsText({ collections, operations }: Explanation): string {
  const collectionRows = collections.flatMap(({ name, key, aliases, relations, reason }) => [
    [[name, ...aliases].join(' = '), key ?? '(one object)', reason],
    ...relations.map((each) => [`  .${each.property}`, `→ ${each.collection}`, each.reason]),
  ]);
  const operationRows = operations.map(({ method, path, kind, collection, reason }) => [
    `${method} ${path}`,
    kind,
    collection ?? '',
    reason,
  ]);
  return [
    table([['Collection', 'Key', 'Why'], ...collectionRows]),
    table([['Operation', 'Kind', 'Collection', 'Why'], ...operationRows]),
  ].join('\n\n');
}

function explainCollection({ name, key, aliases, references, children, reason }: Resource): ExplainedCollection {
  const relations = [
    ...references.map(({ keyProperty, embedded = '', target, by, isParent }) => ({
      property: keyProperty ?? embedded,
      collection: target.name,
      reason: `${keyProperty === undefined ? 'it embeds one by' : 'it holds'} its "${by}"${isParent ? ', and that is its parent' : ''}`,
    })),
    ...children.map(({ property, target, back }) => ({
      property,
      collection: target.name,
      reason: back ? `it lists those that point back by "${back.keyProperty ?? back.embedded}"` : 'it lists them all',
    })),
  ];
  return { name, key: key ?? null, aliases, relations, reason };
}

function explainOperation(operation: Operation, model: Model): ExplainedOperation {
  const { method, path } = operation;
  try {
    const plan = model.planOf(operation);
    return { method, path, kind: plan.kind, collection: resourceOf(plan)?.name ?? null, reason: plan.reason };
  } catch (error) {
    return { method, path, kind: 'sample', collection: null, reason: reasonOf(error) };
  }
}

/** One long path does not push all the other rows apart. */
const WIDEST_COLUMN = 60;

function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, at) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((most, row) => Math.max(most, row[at].length), 0),
    ),
  );
  return rows
    .map((row) =>
      row
        .map((cell, at) => cell.padEnd(widths[at]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

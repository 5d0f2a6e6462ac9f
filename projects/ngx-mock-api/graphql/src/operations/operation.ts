import { type DocumentNode, Kind, type OperationDefinitionNode, parse } from 'graphql';
import type { MockOperation } from 'ngx-mock-api';
import { badValue, isObject, mockError, reasonOf } from 'ngx-mock-api/internal';
import type { OperationHandler, Values } from './handler';

/** A `TypedDocumentNode`, urql's own, or a typed string, of which all have this property in their type. */
type TypedDocument<Data, Variables> = object & { readonly __apiType?: (variables: Variables) => Data };

export interface Mocked {
  readonly name: string;
  /** Neither is known of an operation that was given by its name. */
  readonly type?: MockOperation['type'];
  readonly document?: DocumentNode;
  readonly handler: OperationHandler;
}

/** One operation with its handler, as `operation` returns it. */
export interface OperationMock {
  readonly ɵmock: Mocked;
}

/**
 * Answers the operation that has this name, or this document's. A subscription's handler emits more than once.
 *
 * ```ts
 * operation(UserDocument, ({ variables }) => of({ data: { user: find(variables.id) } }).pipe(latency(300)));
 * ```
 */
export function operation<Data = Values, Variables = Values>(
  documentOrName: TypedDocument<Data, Variables> | DocumentNode | string,
  // Around all of it, or an answer that lacks a field would compile.
  handler: NoInfer<OperationHandler<Data, Variables>>,
): OperationMock {
  if (typeof handler !== 'function') throw badValue('The handler', handler, 'a function, such as () => ({ data })');
  const isName = typeof documentOrName === 'string' && /^[a-z_]\w*$/i.test(documentOrName);
  const identity = isName ? { name: documentOrName } : identityOf(documentOf(documentOrName));
  return { ɵmock: { ...identity, handler: handler as unknown as OperationHandler } };
}

export function byName(operations: readonly OperationMock[]): ReadonlyMap<string, Mocked> {
  if (!Array.isArray(operations)) throw badValue('"operations"', operations, 'a list: [operation(document, handler)]');
  const found = new Map<string, Mocked>();
  for (const each of operations as readonly (OperationMock | undefined)[]) {
    if (!each?.ɵmock) throw badValue('One of "operations"', each, 'what operation(document, handler) returns');
    const { name } = each.ɵmock;
    if (found.has(name)) throw mockError(`The operation ${name} has two handlers. Keep one, or put them in two sets.`);
    found.set(name, each.ɵmock);
  }
  return found;
}

export function isDocument(value: unknown): value is DocumentNode {
  return isObject(value) && value['kind'] === Kind.DOCUMENT;
}

export function operationsIn({ definitions }: DocumentNode): OperationDefinitionNode[] {
  return definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
}

function documentOf(given: unknown): DocumentNode {
  if (isDocument(given)) return given;
  const mend = "an operation's document, or its name alone";
  if (typeof given !== 'string' && !(given instanceof String)) throw badValue('The operation', given, mend);
  try {
    return parse(`${given}`);
  } catch (error) {
    throw mockError(`The operation is neither a name nor a document (${reasonOf(error)}). Give ${mend}.`);
  }
}

function identityOf(document: DocumentNode): Omit<Mocked, 'handler'> {
  const definitions = operationsIn(document);
  if (definitions.length !== 1) {
    throw mockError(`The document has ${definitions.length} operations. Give a document with one, or the name alone.`);
  }
  const [{ name, operation: type }] = definitions;
  if (!name) throw mockError(`Operations are matched by name, and this has none. Write "${type} SomeName { … }".`);
  return { name: name.value, type, document };
}

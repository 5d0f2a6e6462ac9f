import {
  type DocumentNode,
  getOperationAST,
  GraphQLError,
  type OperationDefinitionNode,
  parse,
  valueFromASTUntyped,
} from 'graphql';
import type { MockOperation } from 'ngx-mock-api';
import { isObject, parseOrKeep } from 'ngx-mock-api/internal';
import type { OperationError, Values } from './handler';
import { excessOf, MOST_CHARACTERS, TOO_DEEP } from './limits';

/** One operation as a client sent it, over whichever transport. */
export interface SentOperation extends MockOperation {
  /** Both are missing for a persisted query, and where there is a problem. */
  readonly document?: DocumentNode;
  readonly definition?: OperationDefinitionNode;
  /** What stands for the document in a persisted query. With `isAutomatic`, the client sends the text when asked. */
  readonly persisted?: { readonly id: string; readonly isAutomatic: boolean };
  /** Why it cannot run. */
  readonly problem?: OperationError;
}

/** The properties by which a request is seen to be GraphQL. */
export const PARAMETERS = ['query', 'operationName', 'variables', 'extensions', 'documentId', 'doc_id'];

/** An app sends the same few texts again and again. */
const MOST_REMEMBERED = 200;
const remembered = /* @__PURE__ */ new Map<string, DocumentNode | OperationError>();

export function readOperation(parameters: unknown): SentOperation {
  const given = isObject(parameters) ? parameters : {};
  const { query, operationName } = given;
  // apollo-angular writes this word into the URL of an anonymous query.
  const name = typeof operationName === 'string' && !['', 'undefined'].includes(operationName) ? operationName : null;
  const variables = unpacked(given['variables']) ?? {};
  const sent = { name, type: null, variables: isObject(variables) ? variables : {}, persisted: persistedIn(given) };
  if (!isObject(variables)) return { ...sent, problem: { message: '"variables" is no JSON object.' } };
  if (typeof query === 'string' && query) {
    const parsed = parsedOnce(query);
    return 'kind' in parsed ? withDocument(sent, parsed) : { ...sent, problem: parsed };
  }
  return sent.persisted ? sent : { ...sent, problem: { message: 'The request has no "query".' } };
}

export function withDocument(sent: SentOperation, document: DocumentNode): SentOperation {
  const definition = getOperationAST(document, sent.name);
  if (!definition) {
    const message = sent.name
      ? `Unknown operation named "${sent.name}".`
      : 'The document must have one operation, or the request an "operationName".';
    return { ...sent, problem: { message } };
  }
  const defaults = (definition.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)]] : [],
  );
  const variables = { ...Object.fromEntries(defaults), ...sent.variables };
  return { ...sent, name: definition.name?.value ?? null, type: definition.operation, variables, document, definition };
}

/** As the call log keeps it, without the document. */
export function recordOf({ name, type, variables }: SentOperation): MockOperation {
  return { name, type, variables };
}

/** In a URL, and from some clients in a body too, these properties are JSON text. */
function unpacked(value: unknown): unknown {
  return typeof value === 'string' ? parseOrKeep(value && value !== 'undefined' ? value : 'null') : value;
}

function persistedIn(parameters: Values): SentOperation['persisted'] {
  const extensions = unpacked(parameters['extensions']);
  const persistedQuery = isObject(extensions) && extensions['persistedQuery'];
  const hash = isObject(persistedQuery) && persistedQuery['sha256Hash'];
  if (typeof hash === 'string') return { id: hash, isAutomatic: true };
  const id = parameters['documentId'] ?? parameters['doc_id'];
  return typeof id === 'string' ? { id, isAutomatic: false } : undefined;
}

function parsedOnce(text: string): DocumentNode | OperationError {
  if (text.length > MOST_CHARACTERS) return { message: `The query is longer than ${MOST_CHARACTERS} characters.` };
  const parsed = remembered.get(text) ?? parseWithinLimits(text);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(text, parsed);
  return parsed;
}

function parseWithinLimits(text: string): DocumentNode | OperationError {
  try {
    const document = parse(text);
    const excess = excessOf(document);
    return excess ? { message: excess } : document;
  } catch (error) {
    // Anything else is the end of the stack.
    return error instanceof GraphQLError ? error.toJSON() : { message: TOO_DEEP };
  }
}

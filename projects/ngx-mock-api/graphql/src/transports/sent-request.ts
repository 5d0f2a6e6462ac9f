import type { MockRequest } from 'ngx-mock-api';
import { essenceOf, isForm, isObject, parseOrKeep } from 'ngx-mock-api/internal';
import { PARAMETERS, readOperation, type SentOperation } from '../operations/sent-operation';

/** The operations in one HTTP request. */
export interface SentRequest {
  readonly operations: readonly SentOperation[];
  /** It is a list, if only of one, and wants a list back. */
  readonly isBatch: boolean;
  /** The body of a batch of only these operations. */
  readonly bodyWith: (positions: readonly number[]) => unknown;
}

/** By the name of each file's part, the paths of the variables that it is the value of. */
type FileMap = readonly (readonly [part: string, paths: readonly string[]])[];

/** `undefined` for a request that is not GraphQL, such as that for a server's own page. */
export function readRequest(request: MockRequest): SentRequest | undefined {
  const body = request.method === 'GET' ? request.query : request.json();
  if (isForm(body)) return body.has('operations') ? readUpload(body) : readBody(Object.fromEntries(body));
  if (typeof body !== 'string') return readBody(body);
  const isBareQuery = essenceOf(request.headers.get('Content-Type')) === 'application/graphql';
  return readBody(isBareQuery ? { ...Object.fromEntries(request.query), query: body } : parseOrKeep(body));
}

function readBody(body: unknown): SentRequest | undefined {
  const entries: unknown[] = [body].flat();
  if (!entries.some((entry) => isObject(entry) && PARAMETERS.some((name) => name in entry))) return undefined;
  return {
    operations: entries.map(readOperation),
    isBatch: Array.isArray(body),
    bodyWith: (positions) => positions.map((at) => entries[at]),
  };
}

/** A form as the GraphQL multipart request specification has it. */
function readUpload(form: FormData | URLSearchParams): SentRequest | undefined {
  const operations = (): unknown => parseOrKeep(`${form.get('operations')}`);
  const map = parseOrKeep(`${form.get('map')}`);
  const files: FileMap = Object.entries(isObject(map) ? map : {}).map(([part, paths]) => [
    part,
    [paths].flat().map(String),
  ]);
  const withFiles = operations();
  for (const [part, paths] of files) for (const path of paths) put(withFiles, path.split('.'), form.get(part));
  const sent = readBody(withFiles);
  return sent && { ...sent, bodyWith: (positions) => formWith(positions, operations() as unknown[], files, form) };
}

/** Only in place of the `null` that the client left, so that a path can reach nothing else. */
function put(owner: unknown, [key, ...rest]: readonly string[], file: unknown): void {
  if (typeof owner !== 'object' || !owner || !Object.hasOwn(owner, key)) return;
  const members = owner as Record<string, unknown>;
  if (rest.length) put(members[key], rest, file);
  else members[key] ??= file;
}

function formWith(
  positions: readonly number[],
  entries: readonly unknown[],
  files: FileMap,
  form: FormData | URLSearchParams,
): FormData {
  const moved = (path: string): string[] => {
    const at = positions.indexOf(parseInt(path));
    return at < 0 ? [] : [path.replace(/^\d+/, `${at}`)];
  };
  const kept = files.map(([part, paths]) => [part, paths.flatMap(moved)] as const).filter(([, paths]) => paths.length);
  const smaller = new FormData();
  smaller.set('operations', JSON.stringify(positions.map((at) => entries[at])));
  smaller.set('map', JSON.stringify(Object.fromEntries(kept)));
  for (const [part] of kept) smaller.set(part, form.get(part) ?? '');
  return smaller;
}

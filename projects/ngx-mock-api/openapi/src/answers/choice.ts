import type { MockRequest } from 'ngx-mock-api';
import { isJsonType, show } from 'ngx-mock-api/internal';
import { mediaForAccept } from '../document/media-types';
import type { Media, Operation } from '../document/operation';
import type { Part } from '../document/part';
import { type Shape, shapeAt } from '../schema/shape';

/** Which of an operation's documented answers a request gets. */
export interface Choice {
  readonly status: number;
  readonly response?: Part;
  /** Absent where it has no body. */
  readonly media?: Media;
  readonly shape?: Shape;
  /** The name of the example that was asked for. */
  readonly example?: string;
}

export function hasPreference(request: MockRequest): boolean {
  return (preference(request, 'code') ?? preference(request, 'example')) !== undefined;
}

/** The answer that `Prefer` asks for, or else the success. A text says why there is no such answer. */
export function preferredChoice(operation: Operation, request: MockRequest): Choice | string {
  const [code, example] = [preference(request, 'code'), preference(request, 'example')];
  const statuses = code === undefined ? [successOf(operation), ...operation.statuses.map(statusOf)] : [Number(code)];
  const status = statuses.find((each) => example === undefined || examplesFor(operation, each).includes(example));
  const isDocumented = code === undefined || (/^[2-5]\d\d$/.test(code) && operation.response(Number(code)));
  return status !== undefined && isDocumented
    ? choiceFor(operation, status, request.headers.get('Accept'), example)
    : refusal(operation, code, example);
}

export function choiceFor(operation: Operation, status: number, accept: string | null, example?: string): Choice {
  const response = operation.response(status);
  const shapeOf = (media?: Media): Shape | undefined =>
    media?.schema && shapeAt(operation.contract, media.schema, 'response');
  const offered =
    status === 204
      ? []
      : operation.mediaOf(response).filter(({ examples }) => example === undefined || examples.has(example));
  // springdoc lists JSON beside the real types of a file.
  const real = offered.filter(
    (media) => !isJsonType(media.type) || offered.length === 1 || shapeOf(media)?.format !== 'binary',
  );
  const media = mediaForAccept(real.length ? real : offered, accept ?? '*/*');
  return {
    status,
    response,
    media,
    example,
    shape: media?.examples.size ? unlessBroken(() => shapeOf(media)) : shapeOf(media),
  };
}

/** The lowest 2xx. An operation that lists none succeeds all the same. */
export function successOf({ statuses }: Operation): number {
  return Number(statuses.filter((key) => /^2\d\d$/.test(key)).sort()[0] ?? 200);
}

/** An example is served even where its schema is at fault. */
function unlessBroken(read: () => Shape | undefined): Shape | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function preference({ headers }: MockRequest, name: string): string | undefined {
  const match = new RegExp(`(?:^|[,;])\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^,;]*))`, 'i').exec(
    headers.getAll('Prefer')?.join() ?? '',
  );
  return match ? (match[1] ?? match[2].trim()) : undefined;
}

function statusOf(key: string): number {
  return key === 'default' ? 500 : Number(key.replace(/x/gi, '0'));
}

function examplesFor(operation: Operation, status: number): string[] {
  return operation.mediaOf(operation.response(status)).flatMap(({ examples }) => [...examples.keys()]);
}

function refusal(operation: Operation, code: string | undefined, example: string | undefined): string {
  const names = operation.statuses.flatMap((key) => examplesFor(operation, statusOf(key))).filter(Boolean);
  const asked = [
    code !== undefined && `code ${show(code)}`,
    example !== undefined && `example ${show(example)}`,
  ].filter(Boolean);
  return `${operation.name} has no answer with ${asked.join(' and ')}. Its codes: ${operation.statuses.join(', ')}. Its examples: ${[...new Set(names)].join(', ') || 'none'}.`;
}

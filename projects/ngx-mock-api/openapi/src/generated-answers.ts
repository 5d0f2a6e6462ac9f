import { type MockHandler, type MockRequest, respond } from 'ngx-mock-api';
import { essenceOf, isJsonType, parseOrKeep, show } from 'ngx-mock-api/internal';
import { childOf, type Part } from './document/contract';
import { mediaForAccept } from './document/media-types';
import type { Media, Operation } from './document/operation';
import { copySchema } from './schema/copy-schema';
import { sampleOf } from './schema/sample';
import { toXml } from './xml';

/** The wire sets these itself, or they would be harmful made up. */
const NOT_SAMPLED = /^(content-(type|length|encoding)|transfer-encoding|set-cookie)$/i;

/** The handler of an operation. It samples each schema once, at its first use. */
export function generatedAnswers(operation: Operation, seed: number): MockHandler {
  let samples: Map<object, unknown> | undefined;
  const sample = (schema: Part, name?: string): unknown => {
    samples ??= new Map();
    if (!samples.has(schema.value))
      samples.set(schema.value, sampleOf(copySchema(operation.contract, schema, 'response'), seed, name));
    return samples.get(schema.value);
  };

  return (request) => {
    const [code, example] = [preference(request, 'code'), preference(request, 'example')];
    const hasExample = (media: Media): boolean => example === undefined || media.examples.has(example);
    const statuses = code === undefined ? [successOf(operation), ...operation.statuses.map(statusOf)] : [Number(code)];
    const status = statuses.find(
      (each) => example === undefined || operation.mediaOf(operation.response(each)).some(hasExample),
    );
    const response = status === undefined ? undefined : operation.response(status);
    if (status === undefined || (code !== undefined && !(response && /^[2-5]\d\d$/.test(code)))) {
      return respond({ error: refusal(operation, code, example) }, { status: 400 });
    }

    const headers: Record<string, string> = Object.fromEntries(headersOf(operation, response, sample));
    const media = mediaForAccept(
      operation.mediaOf(response).filter(hasExample),
      request.headers.get('Accept') ?? '*/*',
    );
    if (!media || (!media.schema && !media.examples.size) || status === 204) return respond(null, { status, headers });
    const value =
      media.schema && !media.examples.size
        ? sample(media.schema)
        : media.examples.get(example ?? [...media.examples.keys()][0]);
    const type = concreteType(media.type);
    return respond(bodyFor(value, type, media), { status, headers: { ...headers, 'Content-Type': type } });
  };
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

/** The lowest 2xx. An operation that lists none succeeds all the same. */
function successOf({ statuses }: Operation): number {
  return Number(statuses.filter((key) => /^2\d\d$/.test(key)).sort()[0] ?? 200);
}

function refusal(operation: Operation, code: string | undefined, example: string | undefined): string {
  const names = operation.statuses.flatMap((key) =>
    operation
      .mediaOf(operation.response(statusOf(key)))
      .flatMap(({ examples }) => [...examples.keys()].filter(Boolean)),
  );
  const asked = [
    code !== undefined && `code ${show(code)}`,
    example !== undefined && `example ${show(example)}`,
  ].filter(Boolean);
  return `${operation.name} has no answer with ${asked.join(' and ')}. Its codes: ${operation.statuses.join(', ')}. Its examples: ${[...new Set(names)].join(', ') || 'none'}.`;
}

function headersOf(
  operation: Operation,
  response: Part | undefined,
  sample: (schema: Part, name: string) => unknown,
): [string, string][] {
  const { contract } = operation;
  const all = childOf(response, 'headers');
  return Object.keys(all?.value ?? {}).flatMap((name): [string, string][] => {
    const header = contract.child(all, name);
    const schema = contract.version === '2.0' ? header : childOf(header, 'schema');
    if (!header || NOT_SAMPLED.test(name) || !/^[\w-]+$/.test(name)) return [];
    const [value = schema && sample(schema, name)] = operation.examplesOf(header).values();
    const text = [value]
      .flat()
      .map((item) => (typeof item === 'object' ? JSON.stringify(item) : item))
      .join();
    return value === undefined ? [] : [[name, text.replace(/[^ -~]+/g, ' ').trim()]];
  });
}

function concreteType(type: string): string {
  const essence = essenceOf(type);
  if (!essence.includes('*')) return type;
  if (essence.startsWith('text/')) return 'text/plain';
  return /^(\*|application)\//.test(essence) ? 'application/json' : 'application/octet-stream';
}

/** A string beside a content type is the raw payload, so a JSON string has to be quoted here. */
function bodyFor(value: unknown, type: string, { schema }: Media): unknown {
  if (isJsonType(type)) {
    // Many documents give a JSON example as the text of one.
    const parsed = typeof value === 'string' && schema?.value['type'] !== 'string' ? parseOrKeep(value) : value;
    return parsed && typeof parsed === 'object' ? parsed : JSON.stringify(value);
  }
  if (typeof value === 'string') return value;
  if (!/[/+]xml$/.test(essenceOf(type))) return JSON.stringify(value);
  return toXml(`${schema?.value['$ref'] ?? 'response'}`.split('/').pop() ?? '', value);
}

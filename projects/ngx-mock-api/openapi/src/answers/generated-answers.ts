import {
  type MockHandler,
  type MockRequest,
  respond,
  ɵcontextOf as contextOf,
  ɵMockServer as MockServer,
} from 'ngx-mock-api';
import { nounOf } from 'ngx-mock-api/internal/conventions';
import { fileOf, hashOf, type Entity, withHistoryUpTo } from 'ngx-mock-api/internal/made-up';
import type { Operation } from '../document/operation';
import { kindOf } from '../sample/records';
import { sampleOf } from '../sample/sampler';
import { shapeAt } from '../schema/shape';
import { type Choice, preferredChoice } from './choice';
import { concreteType, fileTypeIn, isFile, isSequence, payloadOf, sequenceOf } from './encode';
import { headersOf } from './headers';
import { MADE_UP_LOG } from './made-up-log';
import { lastLiteralOf, sentIn } from './request-values';
import { type Body, sampledBody } from './sampled-body';

export type Answer = ReturnType<typeof respond>;

const ITEMS_IN_A_SEQUENCE = 3;
const MOST_REMEMBERED = 8;

/** The handler of an operation, which answers with the document's example or with a sample. */
export function generatedAnswers(operation: Operation, seed: number): MockHandler {
  const bodies = new Map<string, Body>();
  const answer = (request: MockRequest, now: number | undefined): Answer => {
    const choice = preferredChoice(operation, request);
    if (typeof choice === 'string') return respond({ error: choice }, { status: 400 });
    const { status, media, shape } = choice;
    const type = media ? concreteType(media.type, shape, operation.path) : '';
    if (media?.externalExamples?.length && !media.examples.size)
      warnOfExternalExample(operation, media.externalExamples[0], request);
    const hasItems = !!media?.itemSchema || (isSequence(type) && shape?.primary.type !== 'array');
    if (!media || !shape || media.examples.size || hasItems || isFile(type, shape)) {
      return answerWithoutSample(operation, choice, request.url, seed);
    }
    const sent = sentIn(request, operation);
    const key = JSON.stringify([
      status,
      media.type,
      request.url.href,
      sent,
      now && new Date(now).toISOString().slice(0, 10),
    ]);
    const body = bodies.get(key) ?? sampledBody(shape, { operation, url: request.url, sent, status, seed });
    if (bodies.set(key, body).size > MOST_REMEMBERED) bodies.delete([...bodies.keys()][0]);
    return answerWith(operation, choice, body, request, seed);
  };
  return (request) => {
    const now = request.inject(MockServer).statedNow();
    return withHistoryUpTo(now, () => answer(request, now));
  };
}

/** Sends a body in the chosen form. One that could not be made valid is sent too, and the log says so. */
export function answerWith(
  operation: Operation,
  choice: Choice,
  { value, facts }: Body,
  request: MockRequest,
  seed: number,
): Answer {
  const { status, response, media, shape } = choice;
  const headers = headersOf(operation, response, facts, seed);
  if (!media) return respond(null, { status, headers });
  const mismatch = shape?.mismatchIn(value);
  if (mismatch) {
    const { place, expected, received } = mismatch;
    contextOf(request).call.note(
      `No valid sample was found for ${operation.name}${place && ` at ${place}`}: expected ${expected}, but made ${received}. Give that schema an example.`,
    );
  }
  request.inject(MADE_UP_LOG).add(request, value);
  const type = concreteType(media.type, shape, operation.path);
  return respond(payloadOf(value, type, shape), { status, headers: { ...headers, 'Content-Type': type } });
}

function warnOfExternalExample({ name }: Operation, file: string, request: MockRequest): void {
  const message = `The example of ${name} is in ${file}, and an externalValue is not read. Put it in the contract as "value", or give this operation a route of your own.`;
  contextOf(request).call.note(message);
  request.inject(MockServer).log.warnOnce(message);
}

/** An example, a sequence, a file, or nothing. */
function answerWithoutSample(
  operation: Operation,
  { status, response, media, shape, example }: Choice,
  url: URL,
  seed: number,
): Answer {
  const { contract, path } = operation;
  const headers = headersOf(operation, response, { status, url }, seed);
  const type = media ? concreteType(media.type, shape, path) : '';
  const send = (payload: unknown): Answer =>
    respond(payload, { status, headers: { ...headers, 'Content-Type': type } });
  const name = lastLiteralOf(path);
  const entity: Entity = { kind: nounOf(name), number: 1 + (hashOf(url.pathname) % 100), seed };

  if (media?.examples.size) {
    const value = media.examples.get(example ?? [...media.examples.keys()][0]);
    return send(media.itemSchema && Array.isArray(value) ? sequenceOf(value, type) : payloadOf(value, type, shape));
  }
  // Before OpenAPI 3.2, the schema of a sequence is that of one item.
  const item = media?.itemSchema ? shapeAt(contract, media.itemSchema, 'response') : isSequence(type) && shape;
  if (item) {
    const kind = kindOf(item, name, entity.kind);
    const items = Array.from({ length: ITEMS_IN_A_SEQUENCE }, (_, at) =>
      sampleOf(item, { entity: { kind, seed, number: at + 1 } }),
    );
    return send(sequenceOf(items, type));
  }
  if (media && isFile(type, shape))
    return send(fileOf((type.includes('octet-stream') && fileTypeIn(path)) || type, entity));
  return respond(null, { status, headers });
}

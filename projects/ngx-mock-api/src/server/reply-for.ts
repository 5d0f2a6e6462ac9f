import { isJsonType, joinBytes, show, sizeOf, SWITCHING_PROTOCOLS } from 'ngx-mock-api/internal';
import { type Answer, RealAnswer } from '../http/answer';
import { encodeAnswer } from '../http/encode-answer';
import { Reply, type ReplyParts } from '../http/reply';
import type { Call } from './call';
import type { Exchange } from './exchange';
import { isDerived, rawBodyOf } from './lent-answers';
import { fault, type Result } from './result';

/** Freezes a result as what goes over the wire. */
export function replyFor(result: Result, exchange: Exchange): Reply {
  return result instanceof RealAnswer ? realReply(result, exchange) : mockedReply(result, exchange);
}

/** For the log: a stream that has ended, with all that it sent as its body where that is still known. */
export function withStreamedBody(reply: Reply, { transcript }: Call): Reply {
  if (reply.chunks?.kind === 'socket' || !transcript?.isWhole) return reply;
  const pieces = transcript.messages.map(({ data }) => data);
  const payload = pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : joinBytes(pieces);
  const isJson = isJsonType(reply.fields['content-type']);
  return new Reply({ ...reply, chunks: undefined, payload, size: sizeOf(payload), isJson });
}

function mockedReply(answer: Answer, exchange: Exchange): Reply {
  const isFromReal = isDerived(answer, exchange);
  try {
    const raw = rawBodyOf(answer, exchange);
    const parts = raw
      ? encodeAnswer(answer, exchange.original.method, false, raw)
      : encode(answer, exchange, isFromReal);
    if (parts.chunks?.kind === 'socket' && !agreesOnProtocol(parts, exchange)) return new Reply();
    return new Reply(isFromReal && answer.url ? { ...parts, url: answer.url } : parts);
  } catch (error) {
    return new Reply(encode(fault(exchange, `The mock ${exchange.call.route}`, error), exchange, false));
  }
}

/** A browser drops a socket whose server chooses none of the subprotocols that it offered, or one that it did not. */
function agreesOnProtocol({ fields }: ReplyParts, { original, call, log }: Exchange): boolean {
  const offered = original.headers.get('Sec-WebSocket-Protocol')?.split(/\s*,\s*/) ?? [];
  const chosen = fields?.['sec-websocket-protocol'];
  if (chosen ? offered.includes(chosen) : !offered.length) return true;
  const mend = offered.length ? `Write socket(talk, { protocol: ${show(offered[0])} }).` : 'Leave "protocol" out.';
  const message = `${call.route} chose ${chosen ? show(chosen) : 'no subprotocol'}, and the app offered ${offered.join(', ') || 'none'}, so the socket fails. ${mend}`;
  call.note(message);
  log.warnOnce(message);
  return false;
}

function realReply(real: RealAnswer, exchange: Exchange): Reply {
  const parts = { ...recordOf(real.answer, exchange), real };
  if (!real.whole) return new Reply(parts);
  const whole = real.whole.then((answer) => answer && new Reply(recordOf(answer, exchange)));
  return new Reply({ ...parts, whole });
}

function recordOf(answer: Answer, exchange: Exchange): ReplyParts {
  try {
    return { ...encode(answer, exchange, true), isReal: true };
  } catch {
    // A real answer is encoded only for the record, so nothing about it is a fault.
    return { status: answer.status === SWITCHING_PROTOCOLS ? answer.status : 0, isReal: true };
  }
}

function encode(answer: Answer, { original, caller }: Exchange, isFromReal: boolean): ReplyParts {
  // A string beside a content type is the payload itself, unless it is what a real JSON body was parsed into.
  const type = answer.headers.get('Content-Type');
  const wasParsed = isFromReal && original.responseType === 'json';
  const quoteText = type === null ? caller.readsJson : wasParsed && (caller.readsJson || isJsonType(type));
  return encodeAnswer(answer, original.method, quoteText);
}

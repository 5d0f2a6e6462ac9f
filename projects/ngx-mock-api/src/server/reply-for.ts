import { isJsonType } from 'ngx-mock-api/internal';
import { type Answer, RealAnswer } from '../http/answer';
import { encodeAnswer } from '../http/encode-answer';
import { Reply, type ReplyParts } from '../http/reply';
import type { Exchange } from './exchange';
import { isDerived, rawBodyOf } from './lent-answers';
import { fault, type Result } from './result';

/** Freezes a result as what goes over the wire. */
export function replyFor(result: Result, exchange: Exchange): Reply {
  return result instanceof RealAnswer ? realReply(result, exchange) : mockedReply(result, exchange);
}

function mockedReply(answer: Answer, exchange: Exchange): Reply {
  const isFromReal = isDerived(answer, exchange);
  try {
    const raw = rawBodyOf(answer, exchange);
    const parts = raw
      ? encodeAnswer(answer, exchange.original.method, false, raw)
      : encode(answer, exchange, isFromReal);
    return new Reply(isFromReal && answer.url ? { ...parts, url: answer.url } : parts);
  } catch (error) {
    return new Reply(encode(fault(exchange, `The mock ${exchange.call.route}`, error), exchange, false));
  }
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
    return { isReal: true };
  }
}

function encode(answer: Answer, { original, caller }: Exchange, isFromReal: boolean): ReplyParts {
  // A string beside a content type is the payload itself, unless it is what a real JSON body was parsed into.
  const type = answer.headers.get('Content-Type');
  const wasParsed = isFromReal && original.responseType === 'json';
  const quoteText = type === null ? caller.readsJson : wasParsed && (caller.readsJson || isJsonType(type));
  return encodeAnswer(answer, original.method, quoteText);
}

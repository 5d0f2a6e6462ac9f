import { nameOf, receiverOf } from '../code/syntax';
import type { Client } from './client';
import { sentToFetch } from './fetch';

/** NSwag's template for fetch: `this.http.fetch(url_, options_)`, in a method that declares its result. */
export const nswagFetch: Client = {
  transport: 'network',

  recognises: (call) =>
    nameOf(call.expression) === 'fetch' && call.arguments.length === 2 && nameOf(receiverOf(call) ?? call) === 'http',

  sentBy: (call, scope) => [sentToFetch(call, scope)],

  answerOf: (call, types) => types.declaredAround(call) ?? {},
};

import { nameOf, receiverOf } from '../code/syntax';
import { resultOf } from '../values/invocations';
import { textsOf } from '../values/texts';
import { isText, isWritten } from '../values/value';
import type { Client, Sent } from './client';
import { RequestOptions } from './request-options';

export const httpResource: Client = {
  transport: 'HttpClient',

  recognises: (call) => nameOf(receiverOf(call) ?? call.expression) === 'httpResource' && call.arguments.length > 0,

  sentBy(call, scope) {
    const [first] = call.arguments;
    const responseType = receiverOf(call) && nameOf(call.expression)?.toLowerCase();
    const requests = scope
      .valuesOf(first)
      .flatMap((given) => (isText(given) ? given : resultOf(given, { node: first, scope }, null)))
      .filter(Boolean);
    return requests.map((request): Sent => {
      if (!isWritten(request))
        return { methods: ['GET'], urls: textsOf(first, scope, [request]), params: [], responseType };
      const options = new RequestOptions(first, scope, [request]);
      return { ...options.details, methods: options.methods, urls: options.textsOf('url'), responseType };
    });
  },

  answerOf: (call, types, { responseType }) => (responseType ? undefined : types.of(call)),
};

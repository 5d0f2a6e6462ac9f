import { inject } from '@angular/core';
import { type MockRequest, type MockRoute, ɵcontextOf as contextOf, ɵMockServer as MockServer } from 'ngx-mock-api';
import { recordOf } from '../operations/sent-operation';
import { answerBatch, answerSingle, answerUnreadable } from './http-answers';
import { services } from './peers';
import { readRequest, type SentRequest } from './sent-request';
import type { Service } from './service';

const MOST_LISTED = 20;

/** Takes a request with any operation that the service answers, and leaves the others as if it were not there. */
export function httpRoute(service: Service): MockRoute {
  const taken = new WeakMap<MockRequest, SentRequest>();

  const when = (request: MockRequest): boolean => {
    const { call, ratherThanRefuse } = contextOf(request);
    const read = readRequest(request);
    if (!read) {
      ratherThanRefuse(() => answerUnreadable(request));
      return false;
    }
    const operations = read.operations.map((each) => service.withKnownDocument(each, inject(MockServer)));
    // A smaller batch is still the same call. An operation that will be sent again counts then.
    if (call.operations.length <= operations.length) {
      call.operations = operations.filter((each) => !service.wantsText(each)).map(recordOf);
    }
    if (operations.some((each) => service.takes(each))) return !!taken.set(request, { ...read, operations });
    const names = service.names.slice(0, MOST_LISTED).join(', ') || 'none';
    call.nearMiss ??= `${request.method} ${request.url.pathname}, whose operations are ${names}`;
    return false;
  };

  const handler: MockRoute['handler'] = (request) => {
    const sent = taken.get(request) as SentRequest;
    return sent.isBatch ? answerBatch(service, sent, request) : answerSingle(service, sent.operations[0], request);
  };
  services.set(handler, service);
  return { when, handler };
}

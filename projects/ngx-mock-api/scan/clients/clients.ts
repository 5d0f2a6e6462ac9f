import type ts from 'typescript';
import type { Sources } from '../code/sources';
import { axios } from './axios';
import type { Client } from './client';
import { plainFetch } from './fetch';
import { heyApi } from './hey-api';
import { httpClient } from './http-client';
import { httpResource } from './http-resource';
import { ngOpenApiGen } from './ng-openapi-gen';
import { ngrxData } from './ngrx-data';
import { nswagFetch } from './nswag-fetch';
import { requestObject } from './request-object';

/** The first that recognises a call reads it, so one that builds on another stands before that. */
const CLIENTS: readonly Client[] = [
  ngOpenApiGen,
  httpClient,
  httpResource,
  nswagFetch,
  plainFetch,
  heyApi,
  axios,
  ngrxData,
  requestObject,
];

export interface ClientCall {
  readonly node: ts.CallExpression;
  readonly client: Client;
}

export function findClientCalls(sources: Sources): ClientCall[] {
  const all = sources.calls.flatMap((node) => {
    const client = CLIENTS.find((each) => each.recognises(node, sources));
    return client ? { node, client } : [];
  });
  const inUse = [...new Set(all.map(({ client }) => client))];
  return all.filter(({ node }) => !inUse.some((client) => client.isMachinery?.(node.getSourceFile())));
}

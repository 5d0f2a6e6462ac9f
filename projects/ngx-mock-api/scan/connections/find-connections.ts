import { asLiteral, asPropertyName, literalPath } from 'ngx-mock-api/internal';
import type { Address } from '../calls/address';
import { knownAddressesOf } from '../calls/known-addresses';
import type { Reading } from '../calls/read-calls';
import { placeOf } from '../code/places';
import { initializerIn, nameOf } from '../code/syntax';
import ts from 'typescript';
import { type Opening, type Protocol, RECOGNISERS } from './recognisers';

export interface Connection {
  readonly place: string;
  readonly protocol: Protocol;
  readonly isKeptAtImport: boolean;
  /** Absent where only the running app knows it. */
  readonly origin?: string;
  /** The code of a set of mocks that accepts it, and stays quiet. */
  readonly mocks: string;
}

const UNKNOWN: Address = { origin: '', path: '/PATH', parameters: [] };
const OWN_ROOT: Address = { ...UNKNOWN, path: '/' };

export function findConnections({ root, project, bases }: Reading): Connection[] {
  const { sources } = root.app;
  return RECOGNISERS.flatMap((recognise) => recognise(sources)).flatMap((opening): Connection[] => {
    const { protocol, at, url, isKeptAtImport = false } = opening;
    const found = { place: placeOf(at, project.root), protocol, isKeptAtImport };
    const addresses = url ? knownAddressesOf(url, root, bases) : [OWN_ROOT];
    const invoked = sources.calls.filter((call) => nameOf(call.expression) === 'invoke');
    if (!addresses.length) return [{ ...found, mocks: mocksFor(opening, UNKNOWN, invoked) }];
    return addresses.map((each) => ({ ...found, origin: each.origin, mocks: mocksFor(opening, each, invoked) }));
  });
}

function mocksFor({ protocol, at, options }: Opening, address: Address, invoked: readonly ts.CallExpression[]): string {
  const parts = address.path.split(/\{(\w+)\}/).map((part, index) => (index % 2 ? `:${part}` : literalPath(part)));
  const url = asLiteral(address.origin + parts.join(''));
  switch (protocol) {
    case 'SignalR':
      return `signalRHub(${url}, ${hubMethodsAmong(invoked, at)})`;
    case 'STOMP':
      return `stompBroker(${url}, {})`;
    case 'Socket.IO': {
      const path = initializerIn(options, 'path');
      const stated = path && ts.isStringLiteralLike(path) ? `, { path: ${asLiteral(path.text)} }` : '';
      return `socketIo(${url}, {}${stated})`;
    }
    case 'EventSource':
      return `defineMocks({ GET: { ${url}: () => sse(NEVER) } })`;
    case 'WebSocket':
      return `defineMocks({ WS: { ${url}: () => socket(() => NEVER) } })`;
  }
}

/** A hub rejects a method that it lacks, so it gets those that the file which connects to it invokes. */
function hubMethodsAmong(invoked: readonly ts.CallExpression[], opening: ts.Node): string {
  const own = invoked.filter((call) => call.getSourceFile() === opening.getSourceFile());
  const names = own.flatMap(({ arguments: [name] }) => (name && ts.isStringLiteralLike(name) ? name.text : []));
  const handlers = [...new Set(names)].map((name) => `${asPropertyName(name)}: () => null`);
  return handlers.length ? `{ on: { ${handlers.join(', ')} } }` : '{}';
}

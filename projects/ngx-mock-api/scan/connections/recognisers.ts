import ts from 'typescript';
import type { Sources } from '../code/sources';
import { initializerIn, type Invocation, nameOf } from '../code/syntax';

export type Protocol = 'SignalR' | 'STOMP' | 'Socket.IO' | 'EventSource' | 'WebSocket';

/** A place where the app opens a connection that stays open. */
export interface Opening {
  readonly protocol: Protocol;
  /** Absent where the client goes to the page's own server. */
  readonly url?: ts.Node;
  readonly at: ts.Node;
  readonly options?: ts.Node;
  /** Whether its client keeps the `WebSocket` that it finds as it is imported. */
  readonly isKeptAtImport?: boolean;
}

const STOMP_PACKAGES = /^(@stomp\/|(webstomp-client|stompjs)$)/;

export const RECOGNISERS: readonly ((sources: Sources) => Opening[])[] = [signalR, stomp, socketIo, events, webSockets];

function signalR(sources: Sources): Opening[] {
  const calls = sources.importedPackage(/^@(microsoft|aspnet)\/signalr$/) ? named(sources.calls, /^withUrl$/) : [];
  return calls.map((at) => ({ protocol: 'SignalR', at, url: at.arguments?.[0] }));
}

function stomp(sources: Sources): Opening[] {
  if (!sources.importedPackage(STOMP_PACKAGES)) return [];
  const clients = named(sources.calls, /^client$/).filter((call) => /stomp\.client$/i.test(call.expression.getText()));
  const sockets = [...named(sources.creations, /^WebSocket$/).filter(isForStomp), ...clients];
  return [
    ...sources.settingsNamed('brokerURL').map((url): Opening => ({ protocol: 'STOMP', at: url, url })),
    ...sockets.map((at): Opening => ({ protocol: 'STOMP', at, url: at.arguments?.[0] })),
    ...named([...sources.creations, ...sources.calls], /^SockJS$/).map((at): Opening => ({
      protocol: 'STOMP',
      at,
      url: at.arguments?.[0],
      isKeptAtImport: true,
    })),
  ];
}

function isForStomp(creation: ts.Node): boolean {
  return creation.getSourceFile().text.toLowerCase().includes('stomp');
}

function socketIo(sources: Sources): Opening[] {
  if (!sources.importedPackage(/^(socket\.io-client|ngx-socket-io)$/)) return [];
  const opening = (at: ts.Node, url?: ts.Node, options?: ts.Node): Opening => ({
    protocol: 'Socket.IO',
    at,
    url,
    options,
    isKeptAtImport: true,
  });
  const calls = sources.calls.filter((call) => {
    const imported = sources.importOf(call.expression);
    return imported?.from === 'socket.io-client' && /^(io|connect|default|\*)$/.test(imported.name);
  });
  // The config of ngx-socket-io.
  const configs = sources.settingsNamed('url').filter(({ parent }) => {
    const expected = ts.isObjectLiteralExpression(parent.parent) && sources.checker.getContextualType(parent.parent);
    return expected && expected.symbol?.name === 'SocketIoConfig';
  });
  return [
    ...calls.map((at) => {
      const [first, second] = at.arguments;
      return first && ts.isObjectLiteralExpression(first) ? opening(at, undefined, first) : opening(at, first, second);
    }),
    ...configs.map((url) => opening(url, url, initializerIn(url.parent.parent, 'options'))),
  ];
}

function events({ creations, calls }: Sources): Opening[] {
  const all = [...named(creations, /^EventSource(Polyfill)?$/), ...named(calls, /^fetchEventSource$/)];
  return all.map((at) => ({ protocol: 'EventSource', at, url: at.arguments?.[0] }));
}

function webSockets(sources: Sources): Opening[] {
  const isStomp = (at: ts.Node): boolean => !!sources.importedPackage(STOMP_PACKAGES) && isForStomp(at);
  const all = [
    ...named(sources.creations, /^((Reconnecting)?WebSocket|WebSocketSubject)$/).filter((at) => !isStomp(at)),
    ...named(sources.calls, /^webSocket$/).filter((call) => sources.importOf(call.expression)?.from.startsWith('rxjs')),
  ];
  return all.map((at) => {
    const given = at.arguments?.[0];
    return { protocol: 'WebSocket', at, url: initializerIn(given, 'url') ?? given };
  });
}

function named(invocations: readonly Invocation[], name: RegExp): Invocation[] {
  return invocations.filter((each) => each.arguments?.length && name.test(nameOf(each.expression) ?? ''));
}

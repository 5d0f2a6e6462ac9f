import { asHttp, DEV_SERVER_PROTOCOLS, httpUrl } from 'ngx-mock-api/internal';

/** No name below `.invalid` resolves, so the socket fails as it does where a server is down. */
const NOWHERE = 'wss://check-app.invalid/';
const WEBPACK_SOCKET = '/ng-cli-ws';

/** Stops what the browser's driver cannot: sockets, and requests that outlive the page. Tells of each socket. */
export function sealPage(onSocket: (url: string) => void): void {
  window.WebSocket = new Proxy(WebSocket, {
    construct: (Socket, [url, protocols], asked) => {
      const address = httpUrl(asHttp(`${url}`), document.baseURI);
      const isOfDevServer = DEV_SERVER_PROTOCOLS.includes(protocols) || address?.pathname === WEBPACK_SOCKET;
      if (!address || isOfDevServer) return Reflect.construct(Socket, [url, protocols], asked);
      onSocket(`${address.origin.replace('http', 'ws')}${address.pathname}`);
      return Reflect.construct(Socket, [NOWHERE, protocols], asked);
    },
  });

  const { fetch } = window;
  window.fetch = (input, init) => {
    const outlives = init?.keepalive ?? (input instanceof Request && input.keepalive);
    return fetch(input, outlives ? { ...init, keepalive: false } : init);
  };
  navigator.sendBeacon = () => true;
}

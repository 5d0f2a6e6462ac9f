import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** What the dev server's proxy has to do to pass on the mock server's answers as they are. */
const HOOKS = {
  /** The dev server would make a 500 or a 504 of a dropped connection. */
  error(_: unknown, __: unknown, response: ServerResponse | Duplex): void {
    drop(response);
  },

  /** So that the URLs in an answer have the app's own scheme. */
  proxyReq(outgoing: ClientRequest, { socket }: IncomingMessage): void {
    if ('encrypted' in socket && socket.encrypted && !outgoing.headersSent)
      outgoing.setHeader('x-forwarded-proto', 'https');
  },

  proxyRes(answer: IncomingMessage, _: unknown, response: ServerResponse): void {
    // It would hold a stream's headers back until the first chunk. They are copied only after this hook.
    if (!answer.headers['content-length'])
      setImmediate(() => response.destroyed || response.writableEnded || response.flushHeaders());
    // It would leave a stream that was cut open and silent.
    answer.on('close', () => answer.complete || setImmediate(() => drop(response)));
  },
};

function drop(response: ServerResponse | Duplex): void {
  // Without an error, a stream of HTTP/2 would end as if it were whole.
  response.destroy('stream' in response ? new Error('The mock server cut it.') : undefined);
}

/** The same hooks, under the names that each dev server looks for. */
export const DEV_SERVER_HOOKS = {
  // Vite
  configure(proxy: { on(event: string, listener: (...args: never[]) => void): void }): void {
    for (const [event, hook] of Object.entries(HOOKS)) proxy.on(event, hook);
  },
  // webpack-dev-server 5
  onError: HOOKS.error,
  onProxyReq: HOOKS.proxyReq,
  onProxyRes: HOOKS.proxyRes,
  // webpack-dev-server 6
  on: HOOKS,
};

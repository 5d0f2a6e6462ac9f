import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer, RequestListener } from 'node:http';
import { AddressInfo } from 'node:net';

/** What `page.ts` puts on the window. */
declare global {
  const lib: any;
  const app: any;
  function start(...providers: unknown[]): Promise<unknown>;
  function send(method: string, url: string, options?: object): Promise<{ status: number; total: string; body: any }>;
}

let script: Promise<string> | undefined;

/** Serves the harness page on loopback, and gives every other request to `rest`. */
export async function serveHarness(rest: RequestListener = (_, response) => void response.writeHead(404).end()) {
  script ??= build({ entryPoints: ['e2e/harness/page.ts'], bundle: true, format: 'esm', write: false }).then(
    ({ outputFiles }) => outputFiles[0].text,
  );
  const files: Record<string, string[]> = {
    '/': ['text/html', '<!doctype html><title>Harness</title><script type="module" src="/page.js"></script>'],
    '/page.js': ['text/javascript; charset=utf-8', await script],
  };
  const server = createServer((request, response) => {
    const [type, text] = files[request.url!] ?? [];
    if (type) response.writeHead(200, { 'Content-Type': type }).end(text);
    else rest(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer, RequestListener } from 'node:http';
import { AddressInfo } from 'node:net';
import { basename } from 'node:path';

/** What `page.ts` puts on the window. */
declare global {
  const lib: any;
  const app: any;
  function start(...providers: unknown[]): Promise<unknown>;
  function send(method: string, url: string, options?: object): Promise<{ status: number; total: string; body: any }>;
}

const PAGE = `<!doctype html><html lang="en"><title>Harness</title>
<script type="module" src="/compiler.js"></script><script type="module" src="/page.js"></script>`;

const bundle = (page: string) =>
  build({
    entryPoints: { compiler: '@angular/compiler', page: `e2e/harness/${page}.ts` },
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'page',
    write: false,
  });
const scripts: Record<string, ReturnType<typeof bundle>> = {};

/** Serves a page of the harness on loopback, and gives every other request to `rest`. */
export async function serveHarness(
  rest: RequestListener = (_, response) => void response.writeHead(404).end(),
  page = 'page',
) {
  const files: Record<string, string[]> = {
    '/': ['text/html', PAGE],
  };
  for (const { path, text } of (await (scripts[page] ??= bundle(page))).outputFiles) {
    files[`/${basename(path)}`] = ['text/javascript; charset=utf-8', text];
  }
  const server = createServer((request, response) => {
    const [type, text] = files[request.url!.split('?')[0]] ?? [];
    if (type) response.writeHead(200, { 'Content-Type': type }).end(text);
    else rest(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

const SILENT_PAGE = '<script>parent.postMessage(location.href, location.origin)</script>';

/** Any other path has the page through which a client renews its token in a hidden frame. */
export function serveSignInPage() {
  return serveHarness(
    (_, response) => response.setHeader('Content-Type', 'text/html').end(SILENT_PAGE),
    'sign-in-page',
  );
}

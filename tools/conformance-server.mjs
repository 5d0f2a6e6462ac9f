import { buffer } from 'node:stream/consumers';
import { answerLive } from './conformance-live.mjs';

/**
 * The real side of the conformance specs, as Karma middleware. The URL of a request describes the answer to give;
 * `conformance/answer-plan.ts` has the format and the mock that gives the same.
 */
export function conformanceServer(request, response, next) {
  const url = new URL(request.url, `http://${request.headers.host}`);
  if (!url.pathname.startsWith('/conformance/')) return next();
  if (answerLive(url, request, response)) return;
  buffer(request)
    .then((body) => answer(JSON.parse(url.searchParams.get('plan') ?? '{}'), request, body, response))
    .catch(() => response.destroy());
}

async function answer(plan, request, received, response) {
  if (plan.hang) return;
  if (plan.drop) return response.destroy();
  const isJson = plan.echo || plan.echoBytes || 'json' in plan;
  const json = plan.echo ? await describe(request, received) : plan.echoBytes ? [...received] : plan.json;
  const body = Buffer.from(isJson ? JSON.stringify(json) : (plan.text ?? plan.bytes ?? ''));
  const status = plan.status ?? 200;

  response.sendDate = false;
  if (status !== 204 && status !== 304) {
    if (isJson) response.setHeader('Content-Type', 'application/json');
    response.setHeader('Content-Length', body.length);
  }
  for (const [name, value] of Object.entries(plan.headers ?? {})) response.setHeader(name, asUtf8(value));
  if (plan.loop) response.setHeader('Location', request.url);
  response.writeHead(status, plan.statusText).end(body);
}

/** Node writes a header as Latin-1 and refuses anything else, where other servers write its UTF-8 bytes. */
function asUtf8(value) {
  return Array.isArray(value) ? value.map(asUtf8) : Buffer.from(value).toString('latin1');
}

async function describe({ method, headers }, received) {
  const type = headers['content-type'] ?? null;
  return {
    method,
    accept: headers.accept,
    type: type?.replace(/boundary=.*/, 'boundary') ?? null,
    custom: headers['x-custom'] ?? null,
    xsrf: headers['x-xsrf-token'] ?? null,
    cookies: (headers.cookie?.split('; ') ?? []).filter((pair) => pair.startsWith('conformance')).sort(),
    body: received.length ? await parse(received, type ?? '') : null,
  };
}

async function parse(received, type) {
  if (type.includes('json')) return JSON.parse(received.toString());
  if (type.startsWith('text/')) return received.toString();
  if (!type.includes('form')) return [...received];
  const form = await new Response(received, { headers: { 'Content-Type': type } }).formData();
  return Promise.all(
    [...form].map(async ([name, value]) =>
      typeof value === 'string' ? [name, value] : [name, value.name, value.type, await value.text()],
    ),
  );
}

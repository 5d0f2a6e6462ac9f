import { defineMocks, disconnect, latency, MockRequest, respond } from 'ngx-mock-api';

/** An answer that both the real server and the mock know how to give. It travels in the request's URL. */
export interface Plan {
  status?: number;
  statusText?: string;
  headers?: Record<string, string | string[]>;
  json?: unknown;
  text?: string;
  bytes?: number[];
  /** The mock gives the bytes as a Blob. */
  asBlob?: boolean;
  /** Answers with what the server saw of the request. */
  echo?: boolean;
  /** Answers with the request's bytes. Only the real server knows this one. */
  echoBytes?: boolean;
  /** Redirects to itself. */
  loop?: boolean;
  hang?: boolean;
  drop?: boolean;
}

export const urlOf = (plan: Plan) => `/conformance/answer?plan=${encodeURIComponent(JSON.stringify(plan))}`;

export const plannedMocks = defineMocks({
  ANY: {
    '*/conformance/**': async (request) => {
      const plan: Plan = JSON.parse(request.query.get('plan')!);
      if (plan.hang) return respond().pipe(latency(Infinity));
      if (plan.drop) return respond().pipe(disconnect());
      const bytes = plan.bytes && new Uint8Array(plan.bytes);
      const body = plan.echo
        ? await describe(request)
        : (plan.json ?? plan.text ?? (plan.asBlob ? new Blob([bytes!]) : bytes));
      const headers = { ...plan.headers, ...(plan.loop && { Location: request.url.href }) };
      return respond(body, { status: plan.status, statusText: plan.statusText, headers });
    },
  },
});

async function describe({ method, headers, cookies, body }: MockRequest) {
  return {
    method,
    accept: headers.get('Accept'),
    type: headers.get('Content-Type')?.replace(/boundary=.*/, 'boundary') ?? null,
    custom: headers.get('X-Custom'),
    xsrf: headers.get('X-XSRF-TOKEN'),
    cookies: Object.entries(cookies)
      .map((pair) => pair.join('='))
      .filter((pair) => pair.startsWith('conformance'))
      .sort(),
    body: await describeBody(body),
  };
}

async function describeBody(body: unknown) {
  if (body instanceof Blob || body instanceof ArrayBuffer) {
    return [...new Uint8Array(await new Blob([body]).arrayBuffer())];
  }
  if (!(body instanceof FormData || body instanceof URLSearchParams)) return body;
  return Promise.all(
    [...body].map(async ([name, value]) =>
      typeof value === 'string' ? [name, value] : [name, value.name, value.type, await value.text()],
    ),
  );
}

// Gives a page `traceAll()`, which sends each conformance case by the browser's own fetch.
import '@angular/compiler';
import { urlOf } from '../../projects/ngx-mock-api/conformance/answer-plan';
import { Case, cases } from '../../projects/ngx-mock-api/conformance/cases';

const CONNECTION_HEADERS = ['connection', 'keep-alive'];

async function trace({ plan, method, body, headers, timeout, redirect, cancel, fragment = '', otherOrigin }: Case) {
  const given = body?.() as any;
  const isData = typeof given === 'number' || given?.constructor === Object;
  const controller = new AbortController();
  const url = (otherOrigin ? `http://localhost:${location.port}` : '') + urlOf(plan) + fragment;
  try {
    const pending = fetch(url, {
      method,
      redirect,
      body: isData ? JSON.stringify(given) : given,
      headers: { ...(isData && { 'Content-Type': 'application/json' }), ...headers },
      signal: timeout ? AbortSignal.timeout(timeout) : controller.signal,
    });
    if (cancel) controller.abort();
    const response = await pending;
    const fields = [...response.headers].filter(([name]) => !CONNECTION_HEADERS.includes(name));
    return {
      status: response.status,
      statusText: response.statusText,
      url: response.url.replace(`:${location.port}`, ''),
      redirected: response.redirected,
      // For another origin, the mocks add what CORS asks for.
      headers: otherOrigin ? fields.filter(([name]) => name.startsWith('content-')) : fields,
      body: String.fromCharCode(...new Uint8Array(await response.arrayBuffer())),
    };
  } catch (error: any) {
    return { error: error.name };
  }
}

async function traceAll() {
  const traces: Record<string, unknown> = {};
  for (const [name, testCase] of Object.entries(cases)) {
    if (testCase.before) await trace({ plan: testCase.before });
    traces[name] = await trace(testCase);
  }
  return traces;
}

Object.assign(window, { traceAll });

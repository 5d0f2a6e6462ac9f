import { Plan, urlOf } from './answer-plan';

export interface Case {
  plan: Plan;
  method?: string;
  body?: () => unknown;
  headers?: Record<string, string>;
  responseType?: 'json' | 'text' | 'blob' | 'arraybuffer';
  timeout?: number;
  redirect?: RequestRedirect;
  /** Cancels as soon as the request has started. */
  cancel?: boolean;
  /** Sent first, for the cookies that it sets. */
  before?: Plan;
  fragment?: string;
  otherOrigin?: boolean;
}

const typed = (type: string) => ({ 'Content-Type': type });
const JSON_TYPE = typed('application/json');
const BINARY = { bytes: [0, 255, 128, 10, 200], headers: typed('image/png') };
const ECHO = { echo: true };

const answers: Record<string, Plan> = {
  JSON: { json: { name: 'Zoë ✓', list: [1, null] } },
  text: { text: 'héllo', headers: typed('text/plain; charset=UTF-8') },
  bytes: BINARY,
  'a blob': { ...BINARY, asBlob: true },
  'an empty 200': { text: '', headers: JSON_TYPE },
  'a 204': { status: 204 },
  'a 304': { status: 304, headers: { ETag: '"1"' } },
  'a JSON 404': { status: 404, json: { error: 'gone' } },
  'an HTML 500': { status: 500, text: '<h1>Oops</h1>', headers: typed('text/html') },
  'an empty 401': { status: 401, text: '', headers: typed('text/plain') },
};

function upload() {
  const form = new FormData();
  form.append('title', 'Zoë');
  form.append('file', new File(['a,b'], 'list.csv', { type: 'text/csv' }));
  return form;
}

const redirectTo = (status: number, plan: Plan): Plan => ({ status, headers: { Location: urlOf(plan) } });

export const cases: Record<string, Case> = {
  'broken JSON': { plan: { text: '{"a":', headers: JSON_TYPE } },
  'broken JSON in an error': { plan: { status: 400, text: ')]}\',\n{"a":', headers: JSON_TYPE } },
  'JSON behind an XSSI prefix': { plan: { text: ')]}\',\n{"a":1}', headers: JSON_TYPE } },
  'JSON behind a BOM': { plan: { text: '\ufeff{"a":1}', headers: JSON_TYPE } },
  'JSON as bytes': { plan: { bytes: [91, 49, 93], headers: JSON_TYPE } },
  'the JSON value false': { plan: { json: false } },
  'the JSON value 0 in an error': { plan: { json: 0, status: 409 } },
  'Latin-1 text': {
    plan: { bytes: [99, 233], headers: typed('text/plain; charset=iso-8859-1') },
    responseType: 'text',
  },
  'a 201 with headers': {
    plan: { status: 201, json: {}, headers: { Location: '/x', 'X-Many': ['a', 'b'], 'X-Empty': '', Age: '1' } },
  },
  'no body and no type as a blob': { plan: {}, responseType: 'blob' },
  'a 205': { plan: { status: 205 }, responseType: 'text' },
  'a 204 that was given a body': { plan: { status: 204, json: { a: 1 } } },
  'a status text of its own': { plan: { status: 422, statusText: 'Nope', json: {} } },
  'a 302 without a Location': { plan: { status: 302, json: { a: 1 } } },
  'a fragment': { plan: { json: 1 }, fragment: '#top' },
  'another origin': {
    plan: { json: 1, headers: { 'Access-Control-Allow-Origin': '*', 'Access-Control-Expose-Headers': '*' } },
    otherOrigin: true,
  },
  HEAD: { method: 'HEAD', plan: { json: { a: 1 } } },
  'HEAD as text': { method: 'HEAD', plan: { json: { a: 1 } }, responseType: 'text' },
  'a redirect to an error': { plan: redirectTo(302, answers['a JSON 404']) },
  'two redirects': { plan: redirectTo(301, redirectTo(307, ECHO)) },
  'a PUT answered by 302': { method: 'PUT', body: () => ({ a: 1 }), plan: redirectTo(302, ECHO) },
  'endless redirects': { plan: { status: 302, loop: true } },
  'a refused redirect': { plan: redirectTo(302, ECHO), redirect: 'error' },
  'a manual redirect': { plan: redirectTo(302, ECHO), redirect: 'manual' },
  'a network failure': { plan: { drop: true } },
  'a timeout': { plan: { hang: true }, timeout: 40 },
  'a timeout that is not reached': { plan: { json: 1 }, timeout: 20_000 },
  'a cancelled request': { plan: { json: 1 }, cancel: true },
  'a request without a body': { method: 'DELETE', plan: ECHO, headers: { 'X-Custom': 'a', Accept: 'text/csv' } },
  'a JSON request': { method: 'POST', plan: ECHO, body: () => ({ at: new Date(0), gone: undefined }) },
  'a JSON string request': { method: 'PUT', plan: ECHO, body: () => '{"a":1}', headers: JSON_TYPE },
  'a number as the request': { method: 'PATCH', plan: ECHO, body: () => 7 },
  'a text request': { method: 'POST', plan: ECHO, body: () => 'héllo' },
  'a form request': { method: 'POST', plan: ECHO, body: () => new URLSearchParams('a=1&a=2&b=x y') },
  'a file upload': { method: 'POST', plan: ECHO, body: upload },
  'a bytes request': { method: 'POST', plan: ECHO, body: () => new Uint8Array([1, 255]).buffer },
  'a blob request': { method: 'POST', plan: ECHO, body: () => new Blob([new Uint8Array([1])], { type: 'image/png' }) },
  'a GET with a body': { plan: ECHO, body: () => 'x' },
  'cookies and XSRF': {
    before: {
      headers: {
        'Set-Cookie': ['conformance-a=1; Path=/; HttpOnly', 'conformance-b=2; Path=/elsewhere', 'XSRF-TOKEN=t; Path=/'],
      },
    },
    method: 'POST',
    plan: ECHO,
  },
};

for (const [name, plan] of Object.entries(answers)) {
  for (const responseType of ['json', 'text', 'blob', 'arraybuffer'] as const) {
    cases[`${name} read as ${responseType}`] = { plan, responseType };
  }
}
for (const status of [301, 302, 303, 307, 308]) {
  cases[`a POST answered by ${status}`] = { method: 'POST', body: () => ({ a: 1 }), plan: redirectTo(status, ECHO) };
}
for (const status of [202, 203, 206, 207, 400, 403, 405, 413, 414, 418, 429, 502, 503, 505]) {
  cases[`the phrase of ${status}`] = { plan: { status, json: {} } };
}

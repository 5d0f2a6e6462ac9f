import { type ɵCall as Call } from 'ngx-mock-api';
import { isBlob, literalPath, losesDigits, METHODS, readBlob, toBase64 } from 'ngx-mock-api/internal';
import type { Reply } from './context';
import { appHeaders } from './exported';

/** A module with a mock that gives a call's answer. Everything from the call goes in as a JSON literal, so it stays data. */
export async function handlerCode({ request: { method, url }, answer }: Call): Promise<string> {
  const pattern = (url.origin === location.origin ? '' : url.origin) + literalPath(url.pathname) + url.search;
  const isFailure = answer?.status === 0;
  const result = isFailure ? 'respond().pipe(disconnect())' : `respond(${answer ? await argumentsFor(answer) : ''})`;
  return `import { defineMocks, ${isFailure ? 'disconnect, ' : ''}respond } from 'ngx-mock-api';

export const mocks = defineMocks({
  ${METHODS.includes(method) ? method : 'ANY'}: {
    ${literal(pattern)}: () => ${result.replaceAll('\n', '\n    ')},
  },
});
`;
}

async function argumentsFor(answer: Reply): Promise<string> {
  const { payload, body, status } = answer;
  const headers = appHeaders(answer);
  let code: string;
  if (payload && typeof payload !== 'string') {
    const bytes = isBlob(payload) ? new Uint8Array(await readBlob(payload)) : payload;
    code = `Uint8Array.from(atob(${literal(toBase64(bytes))}), (byte) => byte.charCodeAt(0))`;
  } else if (body === null || body === undefined || typeof body === 'string' || losesDigits(`${payload}`)) {
    code = literal(payload ?? null);
  } else {
    code = literal(body);
    if (headers['content-type']?.startsWith('application/json')) delete headers['content-type'];
  }
  const options = { ...(status !== 200 && { status }), ...(Object.keys(headers).length && { headers }) };
  return Object.keys(options).length ? `${code}, ${literal(options)}` : code;
}

function literal(value: unknown): string {
  // In code, unlike in JSON, a plain "__proto__" key would set the prototype.
  return JSON.stringify(value, null, 2).replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
}

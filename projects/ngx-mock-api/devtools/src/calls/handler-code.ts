import type { MockConnection, ɵCall as Call } from 'ngx-mock-api';
import { isBlob, isObject, literalPath, losesDigits, METHODS, readBlob, toBase64 } from 'ngx-mock-api/internal';
import type { Reply } from '../page/context';
import { appHeaders } from './exported';

/** What a handler returns, and what that needs. */
interface Snippet {
  readonly imports: string;
  readonly code: string;
}

/** A module with a mock that gives a call's answer. Everything from the call goes in as a JSON literal, so it stays data. */
export async function handlerCode(call: Call): Promise<string> {
  const { request, answer, connection, operations } = call;
  const { method, url } = request;
  const path = (url.origin === location.origin ? '' : url.origin) + literalPath(url.pathname);
  const name = operations.length === 1 && answer?.status === 200 && operations[0].name;
  const result = name && [answer.body].flat()[0];
  if (name && isObject(result)) return operationCode(path, name, result);
  const { imports, code } = connection ? replayOf(connection, answer as Reply) : await answerOf(answer);
  const key = METHODS.includes(method) ? method : 'ANY';
  return `${imports}

export const mocks = defineMocks({
  ${key}: {
    ${literal(path + url.search)}: () => ${code.replaceAll('\n', '\n    ')},
  },
});
`;
}

function operationCode(path: string, name: string, result: object): string {
  return `import { graphqlMocks, operation } from 'ngx-mock-api/graphql';

export const mocks = graphqlMocks(${literal(path)}, {
  operations: [
    operation(${literal(name)}, () => (${literal(result).replaceAll('\n', '\n    ')})),
  ],
});
`;
}

async function answerOf(answer: Reply | null): Promise<Snippet> {
  if (answer?.status === 0) return { imports: fromCore('disconnect, respond'), code: 'respond().pipe(disconnect())' };
  return { imports: fromCore('respond'), code: `respond(${answer ? await argumentsFor(answer) : ''})` };
}

/** Sends at once what the mock has sent so far. */
function replayOf({ kind, messages }: MockConnection, answer: Reply): Snippet {
  const pieces = messages
    .filter(({ from }) => from === 'mock')
    .map(({ data }) => (typeof data === 'string' ? literal(data) : bytesCode(data)));
  const list = `[${pieces.map((piece) => `\n  ${piece},`).join('')}\n]`;
  if (kind !== 'socket')
    return { imports: fromCore('stream'), code: `stream(${list}, ${literal({ headers: appHeaders(answer) })})` };
  const protocol = answer.fields['sec-websocket-protocol'];
  return {
    imports: `import { defineMocks } from 'ngx-mock-api';\nimport { socket } from 'ngx-mock-api/sockets';\nimport { concat, NEVER } from 'rxjs';`,
    code: `socket(() => concat(${list}, NEVER)${protocol ? `, { protocol: ${literal(protocol)} }` : ''})`,
  };
}

function fromCore(names: string): string {
  return `import { defineMocks, ${names} } from 'ngx-mock-api';`;
}

function bytesCode(bytes: Uint8Array): string {
  return `Uint8Array.from(atob(${literal(toBase64(bytes))}), (byte) => byte.charCodeAt(0))`;
}

async function argumentsFor(answer: Reply): Promise<string> {
  const { payload, body, status } = answer;
  const headers = appHeaders(answer);
  let code: string;
  if (payload && typeof payload !== 'string') {
    code = bytesCode(isBlob(payload) ? new Uint8Array(await readBlob(payload)) : payload);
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

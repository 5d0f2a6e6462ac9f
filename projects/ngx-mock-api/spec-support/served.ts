import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type IncomingMessage, request as httpRequest } from 'node:http';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, vi } from 'vitest';

const children: ChildProcess[] = [];
afterAll(() => children.forEach((child) => child.kill()));
export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 50 });

export function start(cwd: string, args: string[]) {
  const child = spawn(process.execPath, args, { cwd });
  children.push(child);
  const output = { said: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => (output.said += piece));
  return Object.assign(output, { child, exited: once(child, 'close').then(([code]) => code) });
}

export const command = (cwd: string, ...args: string[]) =>
  start(cwd, [resolve('dist/ngx-mock-api/cli/main.mjs'), 'serve', ...args]);

/** Runs the built command. `ask` sends exactly the target and the headers that it is given. */
export async function serve(cwd: string, ...args: string[]) {
  const run = command(cwd, ...args, '--port', '0');
  await Promise.race([run.exited, eventually(() => expect(run.said).toMatch(/ at http.*\n/))]);
  expect(run.child.exitCode, run.said).toBeNull();
  const url = / at (\S+)/.exec(run.said)![1];
  const ask = async (
    call: string,
    { headers = {}, body }: { headers?: Record<string, string>; body?: unknown } = {},
  ) => {
    const [method, path] = call.split(' ');
    const isJson = typeof body === 'object' && !Buffer.isBuffer(body);
    const sent = httpRequest(url, {
      method,
      path,
      agent: false,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
    });
    const [response] = (await once(sent.end(isJson ? JSON.stringify(body) : body), 'response')) as [IncomingMessage];
    const received = await text(response);
    const isData = received && /json/.test(`${response.headers['content-type']}`);
    return { status: response.statusCode, headers: response.headers, body: isData ? JSON.parse(received) : received };
  };
  return Object.assign(run, { url, ask, get: async (path: string) => (await ask(`GET ${path}`)).body });
}

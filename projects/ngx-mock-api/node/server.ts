import { badValue, checkKeys, mockError } from 'ngx-mock-api/internal';
import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { NodeMocks } from './controller.js';
import { entryPath, loadEntry } from './entry/load-entry';
import { readStateFile } from './entry/state-file';
import { startControlled } from './host/controlled-host';
import { DEV_SERVER_HOOKS } from './http/dev-server-hooks';
import { hostOptionsFor } from './http/host-options';
import { HttpFront } from './http/http-front';

export type { NodeMocks };

/** As the flags of `ngx-mock-api serve`. */
export interface ServerOptions {
  /** A free one unless given. */
  readonly port?: number;
  /** The address to listen on. Loopback unless given. */
  readonly host?: string;
  readonly scenario?: string;
  /** The file of a snapshot to start from. Nothing is persisted then. */
  readonly state?: string;
  /** The real server, for what is not mocked. */
  readonly proxy?: string;
  /** Pages that may call it, beside those on this machine. */
  readonly allowOrigins?: readonly string[];
  /** Names by which it may be called, beside those of loopback. */
  readonly allowHosts?: readonly string[];
}

const SERVER_OPTIONS = ['port', 'host', 'scenario', 'state', 'proxy', 'allowOrigins', 'allowHosts'];

/**
 * Serves the mocks in a file over HTTP, in this process.
 *
 * ```ts
 * const api = await serveMocks('src/mocks/mock-providers.mock.ts');
 * await fetch(`${api.url}/api/tickets`);
 * await api.close();
 * ```
 */
export async function serveMocks<Exports = Record<string, unknown>>(
  entry: string,
  options: ServerOptions & {
    /** `false` keeps even a database with `persist` in memory. */
    readonly persist?: boolean;
  } = {},
): Promise<NodeMocks<Exports> & { readonly url: string; close(): Promise<void> }> {
  checkKeys(options, [...SERVER_OPTIONS, 'persist'], 'option');
  const front = new HttpFront(options);
  const program = await loadEntry(entryPath(entry));
  const restore = options.state === undefined ? undefined : readStateFile(options.state);
  const url = await front.listen();
  try {
    const { host, controller } = await startControlled<Exports>(
      program,
      hostOptionsFor(front, url, !restore && (options.persist ?? true)),
    );
    front.host = host;
    restore?.(host.commands);
    if (options.scenario !== undefined) controller.setScenario(options.scenario);
    return Object.assign(controller, { url, close: () => front.close() });
  } catch (error) {
    await front.close();
    throw error;
  }
}

/**
 * Starts `ngx-mock-api serve` for as long as this process runs, and gives the entries of a proxy configuration.
 *
 * ```ts
 * // proxy.conf.mjs
 * export default await mockProxy(['/api']);
 * ```
 */
export async function mockProxy(
  paths: readonly string[],
  options: ServerOptions & {
    /** The app's own mocks unless given. */
    readonly entry?: string;
  } = {},
): Promise<Record<string, { readonly target: string }>> {
  checkKeys(options, [...SERVER_OPTIONS, 'entry'], 'option');
  if (!Array.isArray(paths) || !paths.length || !paths.every((path) => /^\//.test(path)))
    throw badValue('What mockProxy was given', paths, "a list of paths, such as ['/api']");
  const target = await startChild(entryPath(options.entry), options);
  return Object.fromEntries(paths.map((path) => [path, { target, ws: true, ...DEV_SERVER_HOOKS }]));
}

/** A process of its own, so that nothing a handler does can end the dev server. It ends when this one has gone. */
function startChild(
  entry: string,
  { port = 0, host, scenario, state, proxy, allowOrigins = [], allowHosts = [] }: ServerOptions,
): Promise<string> {
  const flags = [
    ...Object.entries({ port, host, scenario, state, proxy }).filter(([, value]) => value !== undefined),
    ...allowOrigins.map((origin) => ['allow-origin', origin]),
    ...allowHosts.map((name) => ['allow-host', name]),
  ];
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('ngx-mock-api/package.json');
  const command = join(dirname(manifest), (require(manifest) as { bin: Record<string, string> }).bin['ngx-mock-api']);
  const child = fork(command, ['serve', entry, ...flags.map(([name, value]) => `--${name}=${value}`)], {
    execArgv: [],
  });
  return new Promise((resolve, reject) => {
    child
      .once('error', reject)
      .once('exit', () => reject(mockError('The mock server did not start. Its reason stands above.')));
    child.once('message', (url) => {
      child.unref();
      child.channel?.unref();
      resolve(`${url}`);
    });
  });
}

import { printable, reasonOf } from 'ngx-mock-api/internal';
import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { entryPath } from '../node/entry/load-entry';
import { readStateFile } from '../node/entry/state-file';
import type { NodeHost, Step } from '../node/host/node-host';
import { hostOptionsFor } from '../node/http/host-options';
import { type FrontOptions, HttpFront } from '../node/http/http-front';
import { keepLoaded } from '../node/http/keep-loaded';
import { findWorkspace } from '../workspace/project';
import { readArguments, UsageError } from './arguments';

const USUAL_PORT = '3000';
const MOST_ROUTES_SHOWN = 40;
const FOLDER_CHECK_MS = 1000;
const NO_PROXY = 'The config has "real", and what that matches gets a 501 here. Name the real server with --proxy.';

const LOGGING: Step = {
  stage: 'listening',
  onEnd: ({ call: { request, answer, route, outcome, shownOutcome, duration, notes }, databases }) => {
    const unsaved = databases.unsaved.map(({ name, whyUnsaved }) => `"${name}" is unsaved: ${whyUnsaved}`);
    const result = answer ? answer.status || 'network failure' : 'cancelled';
    const by = outcome === 'mocked' ? route : shownOutcome;
    say(
      `${request.method} ${request.url.pathname}${request.url.search} → ${result} in ${duration} ms (${by}) ${[...notes, ...unsaved].join(' ')}`,
    );
  },
};

/** Resolves once the mocks are served. The server keeps the process alive. */
export async function serve(args: string[]): Promise<void> {
  endWithParent();
  const [one, many] = [{ type: 'string' }, { type: 'string', multiple: true }] as const;
  const known = {
    port: one,
    host: one,
    scenario: one,
    state: one,
    proxy: one,
    'allow-origin': many,
    'allow-host': many,
  };
  const { values, positionals } = readArguments(args, ['[ENTRY]'], known);
  const {
    port = USUAL_PORT,
    host,
    scenario,
    state,
    proxy,
    'allow-origin': allowOrigins,
    'allow-host': allowHosts,
  } = values;
  let front: HttpFront;
  try {
    const onOwnAnswer: FrontOptions['onOwnAnswer'] = (request, status, why = '') =>
      say(`${request} → ${status} ${why}`);
    front = new HttpFront({
      port: /^\d+$/.test(port) ? Number(port) : (port as never),
      host,
      proxy,
      allowOrigins,
      allowHosts,
      onOwnAnswer,
    });
  } catch (error) {
    throw new UsageError(reasonOf(error));
  }
  const entry = entryPath(positionals.at(0));
  const restore = state === undefined ? undefined : readStateFile(state);
  const url = await front.listen();
  try {
    // A snapshot must not write over what the server has stored.
    const hostOptions = { ...hostOptionsFor(front, url, !restore), steps: [...front.steps, LOGGING] };
    const started = await keepLoaded(entry, front, {
      hostOptions,
      scenario,
      restore,
      onReload: () => say('Reloaded.'),
    });
    say(`Serving ${relative('.', entry)} at ${url}`, '', ...routesOf(started), '');
    say(`To read its calls and to steer it: ${url}/__mocks`);
    if (started.server.config.real?.length && proxy === undefined) say(NO_PROXY);
  } catch (error) {
    await front.close();
    throw error;
  }
  outliveStrayErrors();
  for (const folder of new Set([process.cwd(), findWorkspace(dirname(entry)) ?? dirname(entry)])) endWithFolder(folder);
  process.send?.(url);
}

/** For mockProxy, whose process may also have gone while this one was starting. */
function endWithParent(): void {
  if (process.send && !process.connected) process.exit();
  process.on('disconnect', () => process.exit());
  // Else the listener alone would keep a server alive that has failed to start.
  process.channel?.unref();
}

/** It has to be missed twice, since a tool may replace a folder by deleting it first. */
function endWithFolder(folder: string): void {
  let wasThere = true;
  const check = (): void => {
    const isThere = existsSync(folder);
    if (!isThere && !wasThere) {
      say(`${folder} has been deleted, so the server ends.`);
      process.exit(1);
    }
    wasThere = isThere;
  };
  setInterval(check, FOLDER_CHECK_MS).unref();
}

function routesOf({ server }: NodeHost): string[] {
  const names = new Set(server.layers.active.flatMap(({ listedRoutes }) => listedRoutes.map(({ name }) => name)));
  // A pattern's origin is passed over here.
  const lines = [...new Set([...names].map((name) => `  ${name.replace(/ (https?:\/\/[^/]+|\*)\//, ' /')}`))];
  const more = lines.length - MOST_ROUTES_SHOWN;
  return more > 0 ? [...lines.slice(0, MOST_ROUTES_SHOWN), `  and ${more} more`] : lines;
}

/** A handler's forgotten timer or promise is a mistake to show, and no reason to stop. */
function outliveStrayErrors(): void {
  process.on('uncaughtException', (error) => console.error(error));
  // Else a closed pipe would be such an error for each line.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

function say(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line.trimEnd()).replaceAll('\n', '\\n')}\n`).join(''));
}

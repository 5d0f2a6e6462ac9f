import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type AddressInfo, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { readText } from '../../workspace/read-text';
import type { ServedApp } from './served-app';

export interface DevServer {
  /** Resolves with the app's URL once it is built. */
  readonly ready: Promise<string>;
  stop(): Promise<void>;
}

/** Files of this package that the dev server's process needs. */
export interface Aids {
  readonly keeper: string;
  /** A proxy configuration without any entry. */
  readonly noProxy: string;
}

const BUILD_LIMIT_MINUTES = 10;
const BUILD_FAILED = /bundle generation failed|Failed to compile/;
/** Vite prints its URL after the build, and webpack before the word on it. */
const BUILD_DONE = /bundle generation complete\. \[|Compiled (successfully|with warnings)/;
/** The errors come after the line that says so. */
const LAST_WORDS_MS = 500;
const MOST_LINES_SHOWN = 40;

/** The one that is wanted, unless it is taken. */
export async function freePort(wanted = 0): Promise<number> {
  const server = createServer().listen(wanted, 'localhost');
  try {
    await once(server, 'listening');
  } catch (error) {
    if (wanted) return freePort();
    throw error;
  }
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts `ng serve -c mock` on loopback, without the proxy to a real backend. */
export function startDevServer(app: ServedApp, port: number, { keeper, noProxy }: Aids): DevServer {
  const flags = ['--host=localhost', `--port=${port}`, `--proxy-config=${noProxy}`, '--open=false', '--watch=false'];
  const env = { ...process.env, NG_CLI_ANALYTICS: 'false', NX_DAEMON: 'false', NX_TUI: 'false', FORCE_COLOR: '0' };
  const child = spawn(
    process.execPath,
    [keeper, commandOf(app.root), 'serve', app.name, '--configuration=mock', ...flags],
    {
      cwd: app.root,
      env,
      detached: true,
      windowsHide: true,
    },
  );
  const exited = once(child, 'exit');
  child.stdin.on('error', () => undefined);

  let output = '';
  const ready = new Promise<string>((resolve, reject) => {
    const fail = (what: string): void => {
      const lines = output.trim().split('\n').slice(-MOST_LINES_SHOWN);
      reject(
        new Error(
          `${lines.join('\n')}\n\nThe dev server of "${app.name}" ${what}. See that it works with "-c mock" by itself.`,
        ),
      );
    };
    const failSoon = (what: string): unknown => setTimeout(fail, LAST_WORDS_MS, what);
    const onText = (text: string): void => {
      output += stripVTControlCharacters(text);
      const url = new RegExp(`https?://localhost:${port}\\S*(?=\\s)`).exec(output)?.[0];
      if (BUILD_FAILED.test(output)) failSoon('could not build it');
      else if (url && BUILD_DONE.test(output)) resolve(url.replace(/\/?$/, '/'));
    };
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', onText);
    exited.then(() => failSoon('has ended'), reject);
    setTimeout(fail, BUILD_LIMIT_MINUTES * 60_000, `was not ready after ${BUILD_LIMIT_MINUTES} minutes`).unref();
  });
  const stop = async (): Promise<void> => {
    ready.catch(() => undefined);
    child.stdin.end();
    await exited;
  };
  return { ready, stop };
}

/** The script of `ng`, or of `nx`, which refuses `ng` in its workspaces. */
function commandOf(root: string): string {
  const [name, command] = existsSync(join(root, 'nx.json')) ? ['nx', 'nx'] : ['@angular/cli', 'ng'];
  const folders = createRequire(join(root, 'package.json')).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, 'package.json')).find((path) => existsSync(path));
  if (!manifest) throw new Error(`${name} is not installed in ${root}. Run "npm install" there, or give --url.`);
  const { bin } = JSON.parse(readText(manifest) ?? '') as { readonly bin: Record<string, string> };
  return join(dirname(manifest), bin[command]);
}

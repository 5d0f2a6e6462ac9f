import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { binOf, root } from '../run.mjs';
import { findChrome } from '../chrome.mjs';
import { listen } from '../servers.mjs';

/** Starts the command as a shell would, in a process group of its own. It finds Playwright among this checkout's packages. */
export function startCheckApp({ folder, runtime, options }, flags) {
  const env = { ...options.env, CHROME_BIN: findChrome(), NODE_PATH: join(root, 'node_modules') };
  const args = [binOf('ngx-mock-api', undefined, folder), 'check-app', ...flags];
  const child = spawn(runtime, args, { cwd: folder, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const said = { stdout: '', stderr: '' };
  for (const name of Object.keys(said)) child[name].setEncoding('utf8').on('data', (text) => (said[name] += text));
  child.stderr.pipe(process.stderr);
  return { child, said, ended: once(child, 'close').then(([status]) => ({ status, ...said })) };
}

/** With `verdicts`, which has for each route the kinds of its problems, "sound" or "skipped". */
export async function runCheckApp(app, ...flags) {
  const { status, stdout } = await startCheckApp(app, ['--json', ...flags]).ended;
  const { screens, skipped } = JSON.parse(stdout);
  const kindsOf = (problems) => [...new Set(problems.map(({ kind }) => kind))].sort().join(' ') || 'sound';
  const verdicts = Object.fromEntries([
    ...screens.map(({ route, problems }) => [route, kindsOf(problems)]),
    ...skipped.map(({ route }) => [route, 'skipped']),
  ]);
  return { status, verdicts, screens: Object.fromEntries(screens.map((screen) => [screen.route, screen])) };
}

/** Runs `work` beside a server that the app in `folder` knows as its real one, and fails if anything reaches it. */
export async function withUntouchedServer(folder, work) {
  const reached = [];
  const server = await listen((request, response) => {
    reached.push(`${request.method} ${request.url}`);
    response.end();
  });
  writeFileSync(join(folder, 'real-server.ts'), `export const REAL = '${server.url}';\n`);
  try {
    await work(server.url, reached);
    assert.deepEqual(reached, [], 'Requests reached the real server.');
  } finally {
    await server.close();
  }
}

/** Where there is a /proc to tell: the processes that work in a folder. */
export function processesIn(folder) {
  const worksThere = (id) => {
    try {
      return readlinkSync(`/proc/${id}/cwd`) === folder;
    } catch {
      return false;
    }
  };
  return existsSync('/proc') ? readdirSync('/proc').filter((id) => /^\d+$/.test(id) && worksThere(id)) : undefined;
}

export async function assertNoProcessIn(folder) {
  if (!processesIn(folder)) return console.log('This system has no /proc, so processes that are left go unseen.');
  for (let tries = 0; tries < 100 && processesIn(folder).length; tries++) await setTimeout(100);
  assert.deepEqual(processesIn(folder), [], 'Processes are left.');
}

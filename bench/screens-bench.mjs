import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findChrome, launchChrome } from '../tools/chrome.mjs';
import { withServedApp } from '../tools/consumers/serve-app.mjs';
import { binOf, root } from '../tools/run.mjs';
import { copyDemo } from './demo-copy.mjs';
import { inTurns } from './figures.mjs';

const ROUNDS = 5;
const PATHS = Array.from({ length: 30 }, (_, at) => `list-${at}`);

const screenAt = (at) => `
@Component({ template: '@for (ticket of tickets(); track ticket.id) { <p>{{ ticket.title }}</p> }', host: { id: 's${at}' } })
class Screen${at} {
  readonly tickets = toSignal(inject(HttpClient).get<{ id: number; title: string }[]>('/api/ticket'));
}`;

const MAIN = `import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import { provideMockApi } from 'ngx-mock-api';
import { openApiBackend } from 'ngx-mock-api/openapi';
import contract from './mocks/ticket-api.yaml' with { loader: 'text' };
${PATHS.map((_, at) => screenAt(at)).join('')}
@Component({ selector: 'app-ticket-board', imports: [RouterOutlet], template: '<router-outlet />' })
class App {}
const routes = [${PATHS.map((path, at) => `{ path: '${path}', component: Screen${at} }`).join()}];
const router = provideRouter([{ path: '', pathMatch: 'full', redirectTo: '${PATHS[0]}' }, ...routes]);
const mocks = provideMockApi({ mocks: openApiBackend(contract) });
void bootstrapApplication(App, { providers: [provideHttpClient(), router, mocks] });`;

async function checkApp(cwd, url) {
  const args = [join(root, 'dist/ngx-mock-api/cli/main.mjs'), 'check-app', '--url', url];
  const env = { ...process.env, CHROME_BIN: findChrome() };
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, env });
  assert.match(stdout, /30 of 30 screens are sound/);
}

async function loadEach(url) {
  const browser = await launchChrome();
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  for (const path of PATHS) {
    await page.goto(url + path);
    await page.locator('p').first().waitFor();
    await page.screenshot({ type: 'jpeg', quality: 70 });
  }
  await browser.close();
}

const timed = (work) => async () => {
  const start = performance.now();
  await work();
  return performance.now() - start;
};

/** Milliseconds for 30 served screens: by `check-app`, and by a script that knows their URLs and what to wait for. */
export async function screenTimes() {
  const cwd = copyDemo('screens');
  writeFileSync(join(cwd, 'src/main.ts'), MAIN);
  const options = { cwd, env: { ...process.env, NG_CLI_ANALYTICS: 'false' } };
  let times;
  const measure = async (_, url) => {
    times = await inTurns([timed(() => checkApp(cwd, url)), timed(() => loadEach(url))], ROUNDS);
  };
  try {
    const app = { runtime: process.execPath, ngScript: binOf('@angular/cli', 'ng'), options };
    await withServedApp(app, measure, ['demo', '-c', 'mock']);
    return times;
  } finally {
    rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
  }
}

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withServedApp } from '../tools/consumers/serve-app.mjs';
import { binOf, ng, root } from '../tools/run.mjs';
import { copies } from './demo-copy.mjs';
import { inTurns } from './figures.mjs';
import { serviceText } from './node-bench.mjs';

const ROUNDS = 41;
const SERVICES = Array.from({ length: 20 }, (_, at) => at);

const MAIN = `import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app/app';
import { appConfig } from './app/app.config';
void bootstrapApplication(App, appConfig);`;

const CONFIG = `import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig } from '@angular/core';
import { provideRouter } from '@angular/router';
import { List, SignIn } from './app';
export const appConfig: ApplicationConfig = {
  providers: [
    provideRouter([{ path: '', component: List }, { path: 'sign-in', component: SignIn }]),
    provideHttpClient(withInterceptors([
      (request, next) => next(request.clone({ setHeaders: { Authorization: 'Bearer ' + localStorage['token'] } })),
    ])),
  ],
};`;

const APP = `import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { RouterOutlet } from '@angular/router';
import { environment } from './environment';
${SERVICES.map((at) => `import { Service${at} } from './service-${at}';`).join('\n')}

@Component({ template: '@for (thing of page()?.items; track thing.id) { <p>{{ thing.name }}</p> }' })
export class List {
  readonly services = [${SERVICES.map((at) => `inject(Service${at})`)}] as const;
  readonly page = toSignal(this.services[0].list(0));
}

@Component({ template: '' })
export class SignIn {
  constructor() {
    inject(HttpClient)
      .post<{ token: string }>(environment.origin + '/api/login', { username: 'admin', password: 'any' })
      .subscribe(({ token }) => localStorage.setItem('token', token));
  }
}

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
export class App {}`;

const ONE_ROUTE = `import { defineMocks, respond } from 'ngx-mock-api';
const items = Array.from({ length: 10 }, (_, id) => ({ id, name: 'Thing ' + id }));
export const mocks = defineMocks({ GET: { '*/api/things0': () => respond({ items }) } });`;

/** A new app with a sign-in and 100 calls, after `ng add` with these flags. */
function newApp(name, flags) {
  const cwd = join(copies, name);
  rmSync(cwd, { recursive: true, force: true });
  const options = { cwd, stdio: 'pipe', env: { ...process.env, NG_CLI_ANALYTICS: 'false' } };
  const write = (path, text) => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  };
  const build = {
    builder: '@angular/build:application',
    options: { browser: 'src/main.ts', tsConfig: 'tsconfig.app.json', optimization: false, sourceMap: true },
  };
  const serve = { builder: '@angular/build:dev-server', options: { buildTarget: 'shop:build' } };
  const shop = { projectType: 'application', root: '', sourceRoot: 'src', architect: { build, serve } };
  const { compilerOptions } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  write('angular.json', JSON.stringify({ version: 1, projects: { shop } }));
  write('package.json', '{}');
  write(
    'tsconfig.app.json',
    JSON.stringify({ compilerOptions: { ...compilerOptions, paths: {}, types: [] }, include: ['src'] }),
  );
  write('src/index.html', '<!doctype html><head><base href="/"></head><body><app-root></app-root></body>');
  write('src/main.ts', MAIN);
  write('src/app/app.config.ts', CONFIG);
  write('src/app/app.ts', APP);
  for (const at of SERVICES) write(`src/app/service-${at}.ts`, serviceText(at));
  for (const file of ['environment.ts', 'types.ts'])
    cpSync(join(root, 'e2e/consumer/library', file), join(cwd, 'src/app', file));
  cpSync(join(root, 'dist/ngx-mock-api'), join(cwd, 'node_modules/ngx-mock-api'), { recursive: true });
  ng(['generate', 'ngx-mock-api:ng-add', ...flags], options);
  return { runtime: process.execPath, ngScript: binOf('@angular/cli', 'ng'), options, write };
}

/** Has the page note when it has drawn its first row, since its navigation began. */
function noteFirstRow() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  globalThis.firstRow = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('p')?.textContent) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { childList: true, subtree: true, characterData: true });
  });
}

async function timeToFirstRow(page, url) {
  await page.goto(url);
  await page.locator('p').first().waitFor();
  const ms = await page.evaluate(() => globalThis.firstRow);
  // What it does after the first screen must not fall into the other's turn.
  await page.waitForTimeout(300);
  return ms;
}

/** Milliseconds to the first row under `ng serve -c mock`: signed in on a scanned backend, and on a table of one route. */
export async function firstScreenTimes() {
  try {
    const [scanned, table] = [newApp('scanned', []), newApp('table', ['--no-scan'])];
    table.write('src/mocks/mocks.ts', ONE_ROUTE);
    let times;
    await withServedApp(scanned, async (page, url) => {
      await page.goto(`${url}sign-in`);
      await page.waitForFunction(() => globalThis.localStorage.token?.startsWith('ey'));
      await withServedApp(table, async (tablePage, tableUrl) => {
        for (const each of [page, tablePage]) await each.addInitScript(noteFirstRow);
        times = await inTurns([() => timeToFirstRow(page, url), () => timeToFirstRow(tablePage, tableUrl)], ROUNDS);
      });
    });
    return times;
  } finally {
    rmSync(copies, { recursive: true, force: true, maxRetries: 3 });
  }
}

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** Below the checkout, so that Angular's types are found. */
const parent = resolve('tmp', 'apps');
const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

export const TSCONFIG = JSON.stringify({
  compilerOptions: { target: 'ES2022', module: 'preserve', experimentalDecorators: true, types: [] },
  include: ['src'],
});

export const IMPORTS = `import { HttpClient, HttpHandler, HttpInterceptorFn, HttpParams, HttpRequest, HttpResponse, httpResource } from '@angular/common/http';
import { computed, Inject, inject, Injectable, InjectionToken, Input, Optional, signal } from '@angular/core';
import { catchError, firstValueFrom, map, Observable, of, tap } from 'rxjs';
const http = inject(HttpClient);
`;

export function writeApp(files: Record<string, string | Buffer>) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'app-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

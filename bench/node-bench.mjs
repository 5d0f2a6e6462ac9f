import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, node, root } from '../tools/run.mjs';
import { inTurns } from './figures.mjs';

const folder = join(root, 'tmp', 'bench');
const COMMAND = 'dist/ngx-mock-api/cli/main.mjs';

function timed(args) {
  const startedAt = performance.now();
  node(args, { stdio: 'pipe' });
  return performance.now() - startedAt;
}

/** Milliseconds of `tsc` on the demo against the built types, with and without a table of 500 routes. */
export function typeCheckTimes() {
  mkdirSync(folder, { recursive: true });
  const routes = Array.from(
    { length: 500 },
    (_, n) => `'/things${n}/:id/parts/:part${n}': ({ params }) => respond([params.id, params.part${n}]),`,
  );
  writeFileSync(
    join(folder, 'table.ts'),
    `import { defineMocks, respond } from 'ngx-mock-api';\nexport default defineMocks({ GET: {\n${routes.join('\n')}\n} });`,
  );
  const types = '../../dist/ngx-mock-api/types/ngx-mock-api';
  const compilerOptions = {
    noEmit: true,
    paths: { 'ngx-mock-api': [`${types}.d.ts`], 'ngx-mock-api/*': [`${types}-*.d.ts`] },
  };
  const projects = [['table.ts'], undefined].map((files, at) => {
    const path = join(folder, `tsconfig.${at}.json`);
    writeFileSync(path, JSON.stringify({ extends: '../../tsconfig.app.json', compilerOptions, files }));
    return path;
  });
  return inTurns(
    projects.map((project) => () => timed([binOf('typescript', 'tsc'), '-p', project])),
    7,
  );
}

/** Milliseconds of the scan and of `tsc --noEmit` on one app: the consumers' library, and 100 services of five calls. */
export function scanTimes() {
  const { scan, typeCheck } = appWithServices(100);
  return inTurns([() => timed(scan), () => timed(typeCheck)], 5);
}

/** Milliseconds of the scan with 2,000 such services and with 200. */
export function scanGrowth() {
  const scans = [2000, 200].map((count) => appWithServices(count).scan);
  return inTurns(
    scans.map((scan) => () => timed(scan)),
    3,
  );
}

function appWithServices(count) {
  const app = join(folder, `app-${count}`);
  cpSync(join(root, 'e2e', 'consumer', 'library'), app, { recursive: true });
  for (let n = 0; n < count; n++) writeFileSync(join(app, `service-${n}.ts`), serviceText(n));
  const [tsconfig, out] = [join(app, 'tsconfig.json'), join(folder, `api-${count}.json`)];
  writeFileSync(tsconfig, JSON.stringify({ extends: '../../../tsconfig.json', include: ['.'], references: [] }));
  const scan = [COMMAND, 'scan', '--tsconfig', tsconfig, '--out', out, '--force'];
  const report = node(scan, { stdio: 'pipe' });
  if (!report.includes(` ${(count * 5 + 8).toLocaleString('en')} operations`))
    throw new Error(`The scan missed calls: ${report}`);
  return { scan, typeCheck: [binOf('typescript', 'tsc'), '--noEmit', '-p', tsconfig] };
}

export function serviceText(n) {
  return `import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { environment } from './environment';
import { Book, Page } from './types';

export interface Thing${n} { id: number; name: string; book?: Book }

@Injectable({ providedIn: 'root' })
export class Service${n} {
  private readonly http = inject(HttpClient);
  private readonly url = environment.origin + '/api/things${n}';
  list(page: number) { return this.http.get<Page<Thing${n}>>(this.url, { params: { page } }); }
  one(id: number) { return this.http.get<Thing${n}>(this.url + '/' + id); }
  add(thing: Thing${n}) { return this.http.post<Thing${n}>(this.url, thing); }
  save(thing: Thing${n}) { return this.http.put<Thing${n}>(this.url + '/' + thing.id, thing); }
  remove(id: number) { return this.http.delete<void>(this.url + '/' + id); }
}`;
}

/** Writes a recording of about this size. Each answer is another list of 300 records, and each request has a token. */
function recordingOf(megabytes) {
  const har = join(folder, `${megabytes}.har`);
  const person = (id) => ({ id, name: `Person ${id}`, url: `https://a.test/?n=${id}` });
  const textOf = (n) => JSON.stringify(Array.from({ length: 300 }, (_, at) => person(1e6 + 300 * n + at)));
  const headers = [{ name: 'Authorization', value: 'Bearer 4f1c9a7be2d04c58' }];
  const entry = (n) => ({
    request: { method: 'GET', url: `https://a.test/${n}`, headers },
    response: { status: 200, content: { mimeType: 'application/json', text: textOf(n) } },
  });
  const count = Math.ceil((megabytes * 2 ** 20) / JSON.stringify(entry(0)).length);
  writeFileSync(har, JSON.stringify({ log: { entries: Array.from({ length: count }, (_, n) => entry(n)) } }));
  return { har, count };
}

/** Milliseconds of `import-har` on 100 MB, of the least that this takes, and of `import-har` on 25 MB. */
export async function importTimes() {
  mkdirSync(folder, { recursive: true });
  const out = join(folder, 'files');
  const [large, small] = [100, 25].map(recordingOf);
  const importing =
    ({ count }, args) =>
    () => {
      const ms = timed(args);
      if (readdirSync(out).length !== count) throw new Error(`${args[0]} did not write a file for each call.`);
      rmSync(out, { recursive: true });
      return ms;
    };
  const ours = (recording) => importing(recording, [COMMAND, 'import-har', recording.har, '--out', out]);
  try {
    return await inTurns([ours(large), importing(large, ['bench/plain-import.mjs', large.har, out]), ours(small)], 5);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

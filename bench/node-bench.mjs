import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, node, root } from '../tools/run.mjs';
import { median } from './chrome-bench.mjs';

const folder = join(root, 'tmp', 'bench');

function timed(args, options) {
  const startedAt = performance.now();
  const output = node(args, options);
  return { ms: performance.now() - startedAt, output };
}

/** Milliseconds of `tsc` on the demo against the built types, without and with a table of 500 routes. */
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
  const projects = [undefined, ['table.ts']].map((files, at) => {
    const path = join(folder, `tsconfig.${at}.json`);
    writeFileSync(path, JSON.stringify({ extends: '../../tsconfig.app.json', compilerOptions, files }));
    return path;
  });
  const rounds = Array.from({ length: 5 }, () =>
    projects.map((project) => timed([binOf('typescript', 'tsc'), '-p', project]).ms),
  );
  return projects.map((_, at) => median(rounds.map((round) => round[at])));
}

/** Milliseconds of the scan and of `tsc --noEmit` on one app: the consumers' library, and 100 services of five calls. */
export function scanTimes() {
  const app = join(folder, 'app');
  cpSync(join(root, 'e2e', 'consumer', 'library'), app, { recursive: true });
  for (let n = 0; n < 100; n++) writeFileSync(join(app, `service-${n}.ts`), serviceText(n));
  const [tsconfig, out] = [join(app, 'tsconfig.json'), join(folder, 'api.json')];
  writeFileSync(tsconfig, JSON.stringify({ extends: '../../../tsconfig.json', include: ['.'], references: [] }));
  const commands = [
    ['dist/ngx-mock-api/cli/main.mjs', 'scan', '--tsconfig', tsconfig, '--out', out, '--force'],
    [binOf('typescript', 'tsc'), '--noEmit', '-p', tsconfig],
  ];
  const rounds = Array.from({ length: 5 }, () => commands.map((command) => timed(command, { stdio: 'pipe' })));
  if (!rounds[0][0].output.includes(' 508 operations'))
    throw new Error(`The scan missed calls: ${rounds[0][0].output}`);
  return commands.map((_, at) => median(rounds.map((round) => round[at].ms)));
}

function serviceText(n) {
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

/** The time and the peak memory of `import-har` on a recording of this size. */
export function importCost(megabytes) {
  const [har, out] = [join(folder, 'large.har'), join(folder, 'files')];
  rmSync(out, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const text = JSON.stringify(
    Array.from({ length: 300 }, (_, id) => ({ id, name: `Person ${id}`, url: `https://a.test/?n=${id}` })),
  );
  const entry = (n) => ({
    request: { method: 'GET', url: `https://a.test/${n}` },
    response: { status: 200, content: { mimeType: 'application/json', text } },
  });
  const count = Math.ceil((megabytes * 2 ** 20) / JSON.stringify(entry(0)).length);
  writeFileSync(har, JSON.stringify({ log: { entries: Array.from({ length: count }, (_, n) => entry(n)) } }));
  const reportPeak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const command = ['--import', reportPeak, 'dist/ngx-mock-api/cli/main.mjs', 'import-har', har, '--out', out];
  const { ms, output } = timed(command, { stdio: 'pipe' });
  if (readdirSync(out).length !== count) throw new Error('import-har did not write a file for each call.');
  rmSync(folder, { recursive: true });
  return { ms, peak: Number(output.trim().split('\n').pop()) / 1024 };
}

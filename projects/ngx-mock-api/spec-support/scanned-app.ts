import { join } from 'node:path';
import { reportOf } from '../scan/report';
import { scan } from '../scan/scan';
import { projectAt } from '../workspace/project';
import { IMPORTS, TSCONFIG, writeApp } from './app-on-disk';

export function scanFolder(folder: string, base?: string) {
  const found = scan(projectAt(join(folder, 'tsconfig.json')), base);
  const requestsIn = (file: string) => {
    const requests = found.calls.filter(({ place }) => place.startsWith(file)).flatMap((call) => call.requests);
    const lines = requests.map(
      ({ method, origin, path, query }) => `${method} ${origin}${path}${query.size ? `?${[...query.keys()]}` : ''}`,
    );
    return [...new Set(lines)].sort();
  };
  const json = JSON.parse(JSON.stringify(found.document));
  return {
    ...found,
    json,
    requestsIn,
    problems: found.calls.flatMap(({ problem }) => problem ?? []),
    answerOf: (path: string, method = 'get') =>
      json.paths[path][method].responses['2XX'].content?.['application/json']?.schema,
    get report() {
      return reportOf(found);
    },
  };
}

/** Scans an app whose `src/app.ts` has this code. */
export function scanned(code: string, others: Record<string, string> = {}, base?: string) {
  return scanFolder(writeApp({ 'src/app.ts': IMPORTS + code, 'tsconfig.json': TSCONFIG, ...others }), base);
}

/** The files of a package that has only typings. */
export const typings = (name: string, text: string) => ({ [`node_modules/${name}/index.d.ts`]: text });

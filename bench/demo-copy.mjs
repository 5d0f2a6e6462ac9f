import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../tools/run.mjs';

export const copies = join(root, 'tmp', 'bench-demo');

/** A copy of the demo, with the built package installed as a user has it. */
export function copyDemo(name) {
  const app = join(copies, name);
  mkdirSync(app, { recursive: true });
  for (const each of ['src', 'angular.json', 'tsconfig.app.json'])
    cpSync(join(root, each), join(app, each), { recursive: true });
  cpSync(join(root, 'dist/ngx-mock-api'), join(app, 'node_modules/ngx-mock-api'), { recursive: true });
  const tsconfig = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  delete tsconfig.compilerOptions.paths;
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ ...tsconfig, references: [] }));
  return app;
}

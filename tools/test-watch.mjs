// Reruns the specs of one file or folder whenever something that they import changes.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { binOf, installMissing, root } from './run.mjs';

const library = join(root, 'projects', 'ngx-mock-api');
const ng = (...args) => [binOf('@angular/cli', 'ng'), ...args, '--watch'];
const including = (specs, folder) => specs.map((spec) => `--include=${relative(folder, spec).replaceAll('\\', '/')}`);

/** The first that takes a spec runs it. */
const RUNNERS = [
  { takes: (spec) => spec.endsWith('.node.spec.ts'), command: (specs) => [binOf('vitest'), 'watch', ...specs] },
  {
    takes: (spec) => spec.endsWith('.jsdom.spec.ts'),
    command: (specs) => ng('run', 'ngx-mock-api:test-jsdom', ...including(specs, library)),
  },
  {
    takes: (spec) => spec.startsWith(library),
    command: (specs) => ng('test', 'ngx-mock-api', `--ts-config=${tsconfigOf(specs)}`, ...including(specs, library)),
  },
  {
    takes: (spec) => spec.startsWith(join(root, 'src')),
    command: (specs) => ng('test', 'demo', ...including(specs, join(root, 'src'))),
  },
];

/** With the usual one, each rerun would check the types of all specs. */
function tsconfigOf(specs) {
  const path = join('tmp', 'tsconfig.watch.json');
  mkdirSync(join(root, 'tmp'), { recursive: true });
  writeFileSync(
    join(root, path),
    JSON.stringify({ extends: join(library, 'tsconfig.spec.json'), files: specs, include: [] }),
  );
  return path;
}

function specsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.spec.ts'));
  return names.map((name) => join(folder, name));
}

/** For a source file: the specs named after it, or else those of the nearest folder that has any. */
function specsFor(path) {
  if (path.endsWith('.spec.ts')) return [path];
  const isFolder = statSync(path).isDirectory();
  const specs = specsIn(isFolder ? path : dirname(path));
  const own = isFolder ? specs : specs.filter((spec) => spec.startsWith(path.replace(/\w+$/, '')));
  return own.length || path === root ? own : specsFor(dirname(path));
}

function fail(message) {
  console.error(message);
  process.exit(2);
}

const [given] = process.argv.slice(2);
if (!given) fail('Name a file or a folder, as in: npm run test:watch -- rest/src/storage');
const path = [process.env.INIT_CWD ?? root, library].map((folder) => resolve(folder, given)).find(existsSync);
if (!path) fail(`Found no ${given}, neither here nor in ${relative(root, library)}.`);

installMissing();
const specs = specsFor(path);
const commands = RUNNERS.flatMap((runner) => {
  const own = specs.filter((spec) => RUNNERS.find(({ takes }) => takes(spec)) === runner);
  return own.length ? [runner.command(own)] : [];
});
if (!commands.length) fail(`Only Playwright runs the specs of ${given}. Use: npx playwright test ${given}`);
const children = commands.map((args) => spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => children.forEach((child) => child.kill(signal)));

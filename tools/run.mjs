import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..');

/** Runs a program without a shell, and throws unless it succeeds. */
export function run(program, args, options = {}) {
  const { status, error, stdout } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    encoding: 'utf8',
    ...options,
  });
  if (status !== 0) throw error ?? new Error(`Failed with exit code ${status}: ${[program, ...args].join(' ')}`);
  return stdout;
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

/** The script behind a package's command. Running it with Node works on Windows too, where the command is a .cmd file. */
export function binOf(name, command, folder = root) {
  const home = join(folder, 'node_modules', name);
  const { bin } = readJson(join(home, 'package.json'));
  return join(home, typeof bin === 'string' ? bin : bin[command ?? name]);
}

export function ng(args, options) {
  return node([binOf('@angular/cli', 'ng'), ...args], options);
}

export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return node([script, ...args], options);
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** Installs a folder's packages, unless those of its lock file are there already. */
export function installMissing(folder = root) {
  const record = join(folder, 'node_modules', '.package-lock.json');
  const installed = existsSync(record) ? readJson(record).packages : {};
  const isMissing = ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version;
  if (Object.entries(readJson(join(folder, 'package-lock.json')).packages).some(isMissing)) {
    npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: folder });
  }
}

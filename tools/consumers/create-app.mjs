import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { binOf, npm, readJson, root, run } from '../run.mjs';

const INSTALL = ['install', '--no-audit', '--no-fund', '--loglevel=error', '--prefer-offline'];
const FOR_CHECKS = [
  'karma@6',
  'karma-chrome-launcher@3',
  'karma-jasmine@5',
  'jasmine-core@5',
  '@types/jasmine@5',
  'zone.js',
  'axios@1',
  'openapi-fetch@0',
  'socket.io-client@4',
];

/** Runs `ng new`, installs the library, lets `prepare` change the app, and runs `ng add` with the flags of `adding`, if any. */
export function createApp(
  parent,
  { cli, flags, node, from, prepare, beside = [], name = `app${parseInt(cli)}`, adding = [] },
) {
  const major = parseInt(cli);
  const tools = join(parent, `cli-for-${name}`);
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, 'package.json'), '{}');
  // The `node` package fetches this one in an install script, which npm may not be allowed to run.
  const nodePackage = `node-${{ win32: 'win', darwin: 'bin-darwin' }[process.platform] ?? process.platform}-${process.arch}`;
  npm([...INSTALL, `@angular/cli@${cli}`, ...(node ? [`${nodePackage}@${node}`] : [])], { cwd: tools });
  const runtime = node ? binOf(nodePackage, 'node', tools) : process.execPath;
  const env = { ...process.env, NG_CLI_ANALYTICS: 'false', PATH: dirname(runtime) + delimiter + process.env.PATH };

  const folder = join(parent, name);
  run(
    runtime,
    [binOf('@angular/cli', 'ng', tools), 'new', name, '--defaults', '--skip-git', '--skip-install', ...flags],
    {
      cwd: parent,
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
  pinCli(folder, cli);
  const options = { cwd: folder, env };
  const present = Object.keys({ ...readJson(join(folder, 'package.json')).dependencies });
  install([from, ...beside, ...FOR_CHECKS.filter((each) => !present.includes(each))], options);

  const ngScript = binOf('@angular/cli', 'ng', folder);
  const ng = (args, more) => run(runtime, [ngScript, ...args], { ...options, ...more });
  prepare?.({ name, folder });
  if (adding) ng(['add', 'ngx-mock-api', '--skip-confirmation', ...adding]);
  return { name, major, folder, runtime, ngScript, options, ng, hasServer: flags.includes('--ssr') };
}

export function install(packages, options) {
  npm([...INSTALL, '--save-dev', '--save-exact', ...packages], options);
}

/** The oldest version of each dependency that the package admits. Installed beside it, they are the ones that it uses. */
export function oldestDependencies() {
  const ranges = Object.entries(readJson(join(root, 'package.json')).dependencies);
  // Angular itself decides the version of tslib.
  return ranges.filter(([name]) => name !== 'tslib').map(([name, range]) => `${name}@${/[\d.]+/.exec(range)[0]}`);
}

function pinCli(folder, version) {
  const path = join(folder, 'package.json');
  const manifest = readJson(path);
  for (const section of [manifest.dependencies, manifest.devDependencies]) {
    for (const name of ['@angular/cli', '@angular/build', '@angular-devkit/build-angular', '@angular/ssr'])
      if (section[name]) section[name] = version;
  }
  writeFileSync(path, JSON.stringify(manifest, null, 2));
}

/** A repository of the files as they are now, so that uncommitted work is checked too. */
export function gitUrlOfWorkingTree(parent) {
  const copy = join(parent, 'repository');
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { stdio: 'pipe' }).split(
    '\0',
  );
  for (const file of files.filter((each) => each && existsSync(join(root, each)))) {
    cpSync(join(root, file), join(copy, file));
  }
  const identity = ['-c', 'user.name=check', '-c', 'user.email=check@example.test', '-c', 'commit.gpgsign=false'];
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    [...identity, 'commit', '-qm', 'Copy'],
  ])
    run('git', args, { cwd: copy });
  return `git+${pathToFileURL(copy).href}`;
}

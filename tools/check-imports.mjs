import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { binOf, root } from './run.mjs';

/** What each rule has to catch: files by what they import. */
const PLANTED = {
  'circle-of-files': { 'a.ts': './b', 'b.ts': './a' },
  'circle-of-folders': { 'x/a.ts': '../y/b', 'y/b.ts': null, 'y/c.ts': '../x/d', 'x/d.ts': null },
  'import-from-parent-folder': { 'a.ts': './x/b', 'x/b.ts': null, 'x/c.ts': '../d', 'd.ts': null },
};

export function checkImports() {
  for (const [rule, files] of Object.entries(PLANTED)) {
    const { status, stdout } = cruise(plant(files));
    assert.ok(status && stdout.includes(rule), `The rule ${rule} misses a planted circle of types.`);
  }
  const { status, stdout, stderr } = cruise('projects');
  console.log((stdout + stderr).trim());
  assert.equal(status, 0, 'Imports must run one way. CONTRIBUTING.md has the order.');
}

function cruise(folder) {
  const args = [binOf('dependency-cruiser', 'depcruise'), folder, '--config', '.dependency-cruiser.cjs'];
  return spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
}

function plant(files) {
  const folder = 'tmp/imports/src';
  rmSync(join(root, folder), { recursive: true, force: true });
  for (const [name, imported] of Object.entries(files)) {
    const path = join(root, folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, imported ? `export type { T } from '${imported}';` : 'export type T = 1;');
  }
  return folder;
}

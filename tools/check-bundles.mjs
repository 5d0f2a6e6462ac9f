import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ng, root } from './run.mjs';

/** Every file of a build, as one text. */
export function textOfBuild(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8')).join('\n');
}

/** The same search has to find each trace in the mock build, so it cannot pass by looking for the wrong thing. */
export function checkDemoBundles() {
  const traces = ['ngx-mock-api', 'Fix the login redirect loop', 'Priya Nair', 'mock-scenario'];
  for (const [configuration, expected] of [
    ['mock', traces],
    ['production', []],
  ]) {
    const folder = join(root, 'tmp', 'demo', configuration);
    ng(['build', 'demo', '-c', configuration, '--output-path', folder, '--source-map=false']);
    const text = textOfBuild(folder);
    assert.ok(text.includes('Ticket board'), `The ${configuration} build does not hold the app.`);
    assert.deepEqual(
      traces.filter((trace) => text.includes(trace)),
      expected,
      `Traces in the ${configuration} build`,
    );
    const { status } = spawnSync(process.execPath, [
      join(root, 'dist/ngx-mock-api/cli/main.mjs'),
      'check-bundle',
      folder,
    ]);
    assert.equal(status, expected.length ? 1 : 0, `check-bundle on the ${configuration} build`);
  }
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../run.mjs';

export const samples = join(root, 'e2e', 'consumer');

export function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

export function editTargets({ name, folder }, change) {
  edit(join(folder, 'angular.json'), (text) => {
    const workspace = JSON.parse(text);
    change(workspace.projects[name].architect);
    return JSON.stringify(workspace, null, 2);
  });
}

/** Makes a sample the root component. The app on Angular 20 declares it in its module. */
export function writeComponent({ folder, major }, sample) {
  const text = readFileSync(join(samples, sample), 'utf8');
  writeFileSync(
    join(folder, 'src/app/app.ts'),
    major === 20 ? text.replace('@Component({', '$& standalone: false,') : text,
  );
}

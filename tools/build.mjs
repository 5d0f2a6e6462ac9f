import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { installMissing, ng, root } from './run.mjs';

const output = join(root, 'dist', 'ngx-mock-api');

installMissing();
ng(['build', 'ngx-mock-api']);
for (const name of ['README.md', 'LICENSE']) copyFileSync(join(root, name), join(output, name));

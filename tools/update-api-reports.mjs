import { checkApiReports } from './check-package.mjs';
import { node } from './run.mjs';

node(['tools/build.mjs']);
await checkApiReports({ update: true });

import { pathToFileURL } from 'node:url';
import { binOf, installMissing, root } from './run.mjs';

installMissing();

// In this process, so that whatever stops `npm start` stops the server.
const ng = binOf('@angular/cli', 'ng');
process.chdir(root);
process.argv.splice(1, 1, ng, 'serve', 'demo', '-c', 'mock');
await import(pathToFileURL(ng).href);

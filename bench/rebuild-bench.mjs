import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { binOf } from '../tools/run.mjs';
import { freePort } from '../tools/servers.mjs';
import { copies, copyDemo } from './demo-copy.mjs';
import { inTurns } from './figures.mjs';

const ROUNDS = 15;
/** For the dev server to come to rest, so that it takes nothing from the other's turn. */
const REST_MS = 500;

const EVERY_ENTRY_POINT = `import { MockApiModule } from 'ngx-mock-api';
import { withDevtools } from 'ngx-mock-api/devtools';
import 'ngx-mock-api/early';
import { graphqlMocks } from 'ngx-mock-api/graphql';
import { withNetwork } from 'ngx-mock-api/network';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { withSockets } from 'ngx-mock-api/sockets';
import { mocks } from './mocks';

const contract = { openapi: '3.0.3', paths: { '/pets': { get: { responses: { 204: { description: '' } } } } } };
const all = [mocks, openApiBackend(contract), graphqlMocks('/graphql', { schema: 'type Query { a: Int }' })];
export const mockImports = [MockApiModule.forRoot({ mocks: all }, withNetwork(), withSockets(), withDevtools())];`;

async function serve(configuration, children) {
  const app = copyDemo(configuration);
  writeFileSync(join(app, 'src/mocks/mock-imports.mock.ts'), EVERY_ENTRY_POINT);
  const args = ['serve', 'demo', '-c', configuration, '--host', '127.0.0.1', '--port', `${await freePort()}`];
  const child = spawn(process.execPath, [binOf('@angular/cli', 'ng'), ...args], {
    cwd: app,
    env: { ...process.env, NG_CLI_ANALYTICS: 'false' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  children.push(child);
  const lines = on(createInterface({ input: child.stdout }), 'line', { close: ['close'] });
  const built = async () => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const seconds = /generation complete\. \[([\d.]+) seconds/.exec(line.value[0])?.[1];
      if (seconds) return setTimeout(REST_MS, seconds * 1000);
      if (line.value[0].includes('generation failed')) break;
    }
    throw new Error(`The ${configuration} build failed.`);
  };
  await built();
  await setTimeout(10 * REST_MS);
  const component = join(app, 'src/app/ticket-board.ts');
  let edits = 0;
  return () => {
    writeFileSync(
      component,
      readFileSync(component, 'utf8').replace(/notice = signal\('\d*'\)/, `notice = signal('${++edits}')`),
    );
    return built();
  };
}

/** Milliseconds that `ng serve` reports for a rebuild after an edit to a component: with all mocks, and with none. */
export async function rebuildTimes() {
  const children = [];
  try {
    return await inTurns([await serve('mock', children), await serve('development', children)], ROUNDS);
  } finally {
    for (const child of children) child.kill();
    rmSync(copies, { recursive: true, force: true, maxRetries: 3 });
  }
}

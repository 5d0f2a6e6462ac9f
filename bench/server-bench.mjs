import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { binOf, root } from '../tools/run.mjs';
import { freePort } from '../tools/servers.mjs';
import { inTurns } from './figures.mjs';

export const folder = join(root, 'tmp', 'bench-server');
const CONNECTIONS = 10;
const posts = Array.from({ length: 100 }, (_, n) => ({ id: n + 1, title: `Post ${n + 1}` }));

/** Answers a message with the heap that is in use. */
const REPORT_HEAP =
  'data:text/javascript,process.on("message",()=>{gc();gc();process.send({heap:process.memoryUsage().heapUsed})})';

/** Starts a server, and waits until it has the post with the id 7, or until it passes another test. */
export async function started(args, isUp = async (get) => (await get('/posts/7'))?.id === 7) {
  const port = await freePort();
  const child = spawn(
    process.execPath,
    ['--expose-gc', '--import', REPORT_HEAP, ...args, '--port', `${port}`, '--host', '127.0.0.1'],
    {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    },
  );
  const get = (path) =>
    fetch(`http://127.0.0.1:${port}${path}`)
      .then((answer) => answer.json())
      .catch(() => undefined);
  while (!(await isUp(get))) {
    if (child.exitCode !== null) throw new Error(`${args[0]} did not start.`);
    await setTimeout(10);
  }
  return { child, port, get };
}

const commandOf = (build) => join(build, 'cli/main.mjs');

export const ours = (entry, isUp) => started([commandOf(join(root, 'dist/ngx-mock-api')), 'serve', entry], isUp);

const theirs = () => started([binOf('json-server'), 'db.json']);

/** Gives requests a second. It uses bare sockets, so that the client takes little of the machine. */
async function load({ port }, count) {
  let left = count;
  const ask = (socket) =>
    left-- > 0 ? socket.write('GET /posts/7 HTTP/1.1\r\nHost: localhost\r\n\r\n') : socket.end();
  const startedAt = performance.now();
  const sockets = Array.from({ length: CONNECTIONS }, () => {
    const socket = connect(port, '127.0.0.1', () => ask(socket));
    return socket.on('data', (piece) => {
      if (piece.includes('HTTP/1.1 ') && !piece.includes('HTTP/1.1 200')) throw new Error(`A wrong answer: ${piece}`);
      if (piece.includes('Post 7')) ask(socket);
    });
  });
  await Promise.all(sockets.map((socket) => once(socket, 'close')));
  return (1000 * count) / (performance.now() - startedAt);
}

export async function inFolder(files, measure) {
  mkdirSync(folder, { recursive: true });
  // Else the checkout would be taken for the workspace.
  for (const [name, text] of Object.entries({ 'angular.json': '{}', ...files }))
    writeFileSync(join(folder, name), text);
  const servers = [];
  try {
    return await measure(servers);
  } finally {
    for (const { child } of servers) child.kill();
    rmSync(folder, { recursive: true });
  }
}

/** Requests a second of `serve`, and of json-server or of another build's `serve`, each logging to nowhere. */
export function serverRates(otherBuild) {
  return inFolder({ 'db.json': JSON.stringify({ posts }) }, async (servers) => {
    const other = () => started([commandOf(otherBuild), 'serve', 'db.json']);
    servers.push(await ours('db.json'), await (otherBuild ? other() : theirs()));
    return inTurns(
      servers.map((server) => () => load(server, 5000)),
      7,
    );
  });
}

/** Makes a measure of the milliseconds that a server takes to start. */
export const timedStart = (start) => async () => {
  const startedAt = performance.now();
  const { child } = await start();
  const ms = performance.now() - startedAt;
  child.kill();
  await once(child, 'exit');
  return ms;
};

/** Milliseconds from the command to the first answer, for `serve` and for json-server. */
export function startTimes() {
  return inFolder({ 'db.json': JSON.stringify({ posts }) }, () =>
    inTurns([() => ours('db.json'), theirs].map(timedStart), 7),
  );
}

/** KiB of heap after a warm-up, after 100,000 more requests, and after 50 reloads. */
export function serverHeaps() {
  const code = `import { respond } from 'ngx-mock-api';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
export const mocks = [{ GET: { '/edit': () => respond(0) } }, restMocks(defineDb(${JSON.stringify({ posts })}))];`;
  return inFolder({ 'mocks.ts': code }, async (servers) => {
    const server = await ours('mocks.ts');
    servers.push(server);
    const reload = async (times) => {
      for (let count = 0; count < times; count++) {
        const edit = (await server.get('/edit')) + 1;
        const file = join(folder, 'mocks.ts');
        writeFileSync(file, readFileSync(file, 'utf8').replace(/respond\(\d+\)/, `respond(${edit})`));
        while ((await server.get('/edit')) !== edit) await setTimeout(20);
      }
    };
    const heapAfter = async (requests) => {
      await load(server, requests);
      server.child.send('heap');
      // Its first message is its URL.
      for await (const [{ heap }] of on(server.child, 'message')) if (heap) return heap / 1024;
    };
    await reload(5);
    const heaps = [await heapAfter(10_000), await heapAfter(100_000)];
    await reload(50);
    return [...heaps, await heapAfter(10_000)];
  });
}

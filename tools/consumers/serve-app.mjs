import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { launchChrome } from '../chrome.mjs';
import { freePort } from '../servers.mjs';

/** Runs `ng serve` and a Chrome for as long as `visit` takes. */
export async function withServedApp({ runtime, ngScript, options }, visit, flags = ['-c', 'mock']) {
  const port = await freePort();
  const url = `http://localhost:${port}/`;
  const args = [ngScript, 'serve', ...flags, '--port', `${port}`];
  const server = spawn(runtime, args, { ...options, stdio: ['ignore', 'inherit', 'inherit'] });
  const exited = once(server, 'exit');
  const browser = await launchChrome(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1']);
  try {
    for (let tries = 0; !(await fetch(url).catch(() => false)); tries++) {
      if (server.exitCode !== null || tries > 360) throw new Error('ng serve did not come up.');
      await setTimeout(500);
    }
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => console.error(error));
    page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
    await visit(page, url);
  } finally {
    await browser.close();
    server.kill();
    await exited;
  }
}

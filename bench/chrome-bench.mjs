import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChrome } from '../tools/chrome.mjs';
import { root } from '../tools/run.mjs';
import { listen } from '../tools/servers.mjs';
import { inTurns } from './figures.mjs';

const ROUNDS = 25;
const ROUND_MS = 100;

const WARM_UP_MS = 1000;
const TYPED = 'ticket 12';

/** The page's script, bundled against a built package. */
async function bundleWith(built) {
  const { build } = await import('esbuild');
  const entries = [
    '',
    '/devtools',
    '/internal',
    '/internal/conventions',
    '/internal/made-up',
    '/network',
    '/openapi',
    '/rest',
    '/sockets',
    '/testing',
  ].map((entry) => [`ngx-mock-api${entry}`, join(built, `fesm2022/ngx-mock-api${entry.replaceAll('/', '-')}.mjs`)]);
  const { outputFiles } = await build({
    entryPoints: [join(root, 'bench/page/main.ts')],
    alias: Object.fromEntries(entries),
    nodePaths: [join(root, 'node_modules')],
    define: { 'process.env.NODE_ENV': '"development"' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  return ['text/javascript; charset=utf-8', outputFiles[0].text];
}

/** Opens Chrome on the benchmark's page. `otherBuild` is the folder of a package to measure beside this one. */
export async function startBench(otherBuild) {
  const pageWith = (script) => ['text/html', `<!doctype html><script type="module" src="${script}"></script>`];
  const files = {
    '/': pageWith('/main.js'),
    '/main.js': await bundleWith(join(root, 'dist/ngx-mock-api')),
    ...(otherBuild && { '/other': pageWith('/other.js'), '/other.js': await bundleWith(otherBuild) }),
    '/mockServiceWorker.js': [
      'text/javascript',
      readFileSync(join(root, 'bench/node_modules/msw/lib/mockServiceWorker.js')),
    ],
  };
  const server = await listen(({ url }, response) => {
    const [type = 'text/plain', content] = files[url] ?? [];
    response.writeHead(content ? 200 : 404, { 'Content-Type': type }).end(content);
  });
  const browser = await launchChrome();

  /** A page of its own for each piece of work, so that no contender's patches touch another. */
  async function open(work, path = '/') {
    const page = await browser.newPage();
    await page.goto(server.url + path);
    await page.evaluate((args) => globalThis.prepare(...args), work);
    return page;
  }
  const measure = (page, ms, times) => page.evaluate((args) => globalThis.measure(...args), [ms, times]);

  return {
    version: browser.version(),
    /** The heap in KiB after each of these numbers of further runs, and a forced garbage collection. */
    async heapsAfter(work, counts) {
      const page = await open(work);
      const devtools = await page.context().newCDPSession(page);
      const heaps = [];
      for (const count of counts) {
        await measure(page, 0, count);
        await devtools.send('HeapProfiler.collectGarbage');
        const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage');
        heaps.push((usedSize + backingStorageSize) / 1024);
      }
      await page.close();
      return heaps;
    },
    /** Microseconds for each piece of work: one figure for each round in which all take turns. */
    async sideBySide(works, { ms = ROUND_MS, times = 3, paths = [] } = {}) {
      const pages = [];
      for (const [at, work] of works.entries()) pages.push(await open(work, paths[at]));
      for (const page of ms ? pages : []) await measure(page, WARM_UP_MS, times);
      const series = await inTurns(
        pages.map((page) => () => measure(page, ms, times)),
        ROUNDS,
      );
      for (const page of pages) await page.close();
      return series;
    },
    /** Milliseconds for each key of a text that is typed into a tab's filter and deleted again, with a full panel. */
    async keyTimes(tab) {
      const page = await open(['fullPanel']);
      await page.getByRole('button', { name: 'Mocks on' }).click();
      await page.getByRole('tab', { name: tab }).click();
      await page.getByLabel('Filter').click();
      const times = [];
      for (const key of [...TYPED, ...Array(TYPED.length).fill('Backspace')]) {
        await page.waitForTimeout(100);
        await page.keyboard.press(key);
        times.push(await page.evaluate(() => globalThis.keyDrawn));
      }
      await page.close();
      return times;
    },
    close: () => browser.close().then(server.close),
  };
}

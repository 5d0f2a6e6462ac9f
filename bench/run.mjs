import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { coreSize } from '../tools/check-size.mjs';
import { installMissing, node, root } from '../tools/run.mjs';
import { runSteps } from '../tools/steps.mjs';
import { contractStartTimes, embeddedListTimes, firstListTimes, ruledPageTimes } from './backend-bench.mjs';
import { startBench } from './chrome-bench.mjs';
import { compare, median, rounded, withSpread } from './figures.mjs';
import { firstScreenTimes } from './first-screen-bench.mjs';
import { importTimes, scanGrowth, scanTimes, typeCheckTimes } from './node-bench.mjs';
import { rebuildTimes } from './rebuild-bench.mjs';
import { screenTimes } from './screens-bench.mjs';
import { serverHeaps, serverRates, startTimes } from './server-bench.mjs';

node(['tools/build.mjs'], { stdio: 'pipe' });
installMissing(join(root, 'bench'));
const otherBuild = process.env.OTHER_BUILD && resolve(process.env.OTHER_BUILD);
const bench = await startBench(otherBuild);
console.log(`Chrome ${bench.version}, Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);

async function comparePair(what, works, options) {
  compare(what, ...(await bench.sideBySide(works, options)), 'µs');
}

const besideMsw = (work, ...args) => ['ngx-mock-api', 'MSW'].map((name) => [work, name, ...args]);

try {
  await runSteps({
    async requests() {
      const names = ['floor', 'ngx-mock-api', 'angular-in-memory-web-api', 'Mirage', 'MSW'];
      const times = await bench.sideBySide(
        names.flatMap((name) => [10, 1000].map((routes) => ['request', name, routes])),
      );
      const [floor, ours, , mirage, msw] = names.map((name, at) => {
        const [few, many] = times.slice(at * 2);
        console.log(`${name}: ${rounded(median(few))} µs at 10 routes, ${rounded(median(many))} µs at 1,000`);
        return { few, many };
      });
      console.log('angular-in-memory-web-api answers synchronously here, which no server does.');
      compare('Us against the floor', ours.many, floor.many, 'µs');
      compare('1,000 routes against 10', ours.many, ours.few, 'µs');
      compare('Mirage against us', mirage.many, ours.many, 'µs');
      compare('MSW against us', msw.many, ours.many, 'µs');
    },
    async builds() {
      if (!otherBuild) return console.log('Set OTHER_BUILD to the folder of another build of the package.');
      for (const [what, work] of [
        ['A request at 1,000 routes', ['request', 'ngx-mock-api', 1000]],
        ['A spec', ['ourSpec', true]],
      ]) {
        const [ours, other, again] = await bench.sideBySide([work, work, work], { paths: ['/', '/other', '/'] });
        compare(`${what}, this build against the other`, ours, other, 'µs');
        compare('This build against itself, which shows the noise', ours, again, 'µs');
      }
      compare('serve, this build against the other', ...(await serverRates(otherBuild)), 'requests a second');
    },
    large: () => comparePair('5 MB against stringify and parse', [['largeAnswer'], ['largeCopy']]),
    async specs() {
      await comparePair('A spec against HttpTestingController', [['ourSpec', true], ['angularSpec']]);
      await comparePair('The same with a plain table', [['ourSpec', false], ['angularSpec']]);
    },
    async memory() {
      const [early, late] = await bench.heapsAfter(['request', 'ngx-mock-api', 1000], [10_000, 90_000]);
      compare('Heap after 100,000 requests against 10,000', late, early, 'KiB');
      const [begun, ended] = await bench.heapsAfter(['slowReader'], [100_000, 900_000]);
      compare('Heap after 1,000,000 chunks to a slow reader against 100,000', ended, begun, 'KiB');
    },
    async live() {
      await comparePair('1,000 chunks against MSW', besideMsw('chunks', 1000));
      await comparePair('An echoed message against MSW', besideMsw('message'));
      await comparePair('1,000 messages to the app against MSW', besideMsw('burst', 1000));
    },
    async rest() {
      for (const method of ['GET', 'PATCH', 'POST']) {
        // A fixed count, so that inserting does not grow the small collection into a large one.
        const options = method === 'POST' ? { ms: 0, times: 75 } : {};
        const works = [100_000, 1000].map((size) => ['record', method, size]);
        await comparePair(`${method} among 100,000 against 1,000`, works, options);
      }
      await comparePair('A filtered, sorted page against an array', [['restPage'], ['arrayPage']]);
    },
    async openapi() {
      const works = [['backendReady'], ['contractReady'], ['contractParse']];
      const [backend, sampled, parsed] = await bench.sideBySide(works);
      compare('1,000 operations up to the first answer against JSON.parse', sampled, parsed, 'µs');
      compare('The same with openApiBackend against openApiMocks', backend, sampled, 'µs');
    },
    async backend() {
      compare(
        'The first list of a large contract against Node starting and parsing it',
        ...(await firstListTimes()),
        'ms',
      );
      compare('A page of 10,000 rows with visible and computed against without', ...(await ruledPageTimes()), 'ms');
      compare('10,000 owners with their pets against 1,000', ...(await embeddedListTimes()), 'ms');
    },
    async panel() {
      for (const tab of ['Calls', 'Data']) {
        const times = await bench.keyTimes(tab);
        console.log(`From a key in the filter of ${tab} to the drawn frame: ${withSpread(times)} ms`);
        console.log(`The slowest key: ${rounded(Math.max(...times))} ms`);
      }
    },
    types: async () => compare('tsc with 500 routes against without', ...(await typeCheckTimes()), 'ms'),
    async scan() {
      compare('The scan against tsc --noEmit', ...(await scanTimes()), 'ms');
      compare('The scan of 10,000 calls against 1,000', ...(await scanGrowth()), 'ms');
    },
    async server() {
      compare('serve against json-server', ...(await serverRates()), 'requests a second');
      compare('From the command to the first answer', ...(await startTimes()), 'ms');
      const [early, afterRequests, afterReloads] = await serverHeaps();
      compare('Its heap after 100,000 more requests', afterRequests, early, 'KiB');
      compare('Its heap after 50 more reloads', afterReloads, early, 'KiB');
    },
    contract: async () =>
      compare('From the command to the first list, against Prism', ...(await contractStartTimes()), 'ms'),
    'first-screen': async () =>
      compare('The first screen on a scanned backend against one route', ...(await firstScreenTimes()), 'ms'),
    async har() {
      const [large, plain, small] = await importTimes();
      compare('import-har on 100 MB against parsing it and writing the files', large, plain, 'ms');
      compare('100 MB against 25 MB', large, small, 'ms');
    },
    rebuild: async () => compare('A rebuild with every entry point against none', ...(await rebuildTimes()), 'ms'),
    screens: async () => compare('check-app on 30 screens against loading each', ...(await screenTimes()), 'ms'),
    size: async () => console.log(`The core, minified and gzipped: ${await coreSize()} bytes`),
  });
} finally {
  await bench.close();
}

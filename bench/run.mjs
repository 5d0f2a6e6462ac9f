import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { coreSize } from '../tools/check-size.mjs';
import { installMissing, node, root, runSteps } from '../tools/run.mjs';
import { startBench } from './chrome-bench.mjs';
import { importCost, scanTimes, typeCheckTimes } from './node-bench.mjs';
import { serverHeaps, serverRates } from './server-bench.mjs';

node(['tools/build.mjs'], { stdio: 'pipe' });
installMissing(join(root, 'bench'));
const otherBuild = process.env.OTHER_BUILD && resolve(process.env.OTHER_BUILD);
const bench = await startBench(otherBuild);
console.log(`Chrome ${bench.version}, Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function compare(what, a, b, unit, { atMost, atLeast }) {
  const verdict = a / b <= (atMost ?? Infinity) && a / b >= (atLeast ?? 0) ? 'met' : 'MISSED';
  const target = atMost ? `at most ${atMost}` : `at least ${atLeast}`;
  console.log(`${what}: ${rounded(a)} / ${rounded(b)} ${unit} = ${rounded(a / b)} (${target}: ${verdict})`);
}

async function comparePair(what, works, target, options) {
  const [a, b] = await bench.sideBySide(works, options);
  compare(what, a, b, 'µs', target);
}

try {
  await runSteps({
    async requests() {
      const names = ['floor', 'ngx-mock-api', 'angular-in-memory-web-api', 'Mirage', 'MSW'];
      const times = await bench.sideBySide(
        names.flatMap((name) => [10, 1000].map((routes) => ['request', name, routes])),
      );
      const [floor, ours, , mirage, msw] = names.map((name, at) => {
        const [few, many] = times.slice(at * 2);
        console.log(`${name}: ${rounded(few)} µs at 10 routes, ${rounded(many)} µs at 1,000`);
        return { few, many };
      });
      console.log('angular-in-memory-web-api answers synchronously here, which no server does.');
      compare('Us against the floor', ours.many, floor.many, 'µs', { atMost: 2 });
      compare('1,000 routes against 10', ours.many, ours.few, 'µs', { atMost: 1.25 });
      compare('Mirage against us', mirage.many, ours.many, 'µs', { atLeast: 50 });
      compare('MSW against us', msw.many, ours.many, 'µs', { atLeast: 100 });
    },
    async builds() {
      if (!otherBuild) return console.log('Set OTHER_BUILD to the folder of another build of the package.');
      const work = ['request', 'ngx-mock-api', 1000];
      // Two pages for each, so that the difference between equal builds shows the noise.
      const paths = ['/', '/other', '/', '/other'];
      const [ours, other, oursAgain, otherAgain] = await bench.sideBySide([work, work, work, work], {
        paths,
        ms: 1000,
      });
      console.log(
        `This build: ${rounded(ours)} and ${rounded(oursAgain)} µs. The other: ${rounded(other)} and ${rounded(otherAgain)} µs.`,
      );
      compare('This build against the other', (ours + oursAgain) / 2, (other + otherAgain) / 2, 'µs', { atMost: 1.05 });
    },
    large: () =>
      comparePair('5 MB against stringify and parse', [['largeAnswer'], ['largeCopy']], { atMost: 1.5 }, { times: 10 }),
    async specs() {
      await comparePair('A spec against HttpTestingController', [['ourSpec', true], ['angularSpec']], { atMost: 2 });
      await comparePair('The same with a plain table', [['ourSpec', false], ['angularSpec']], { atMost: 2 });
    },
    async memory() {
      const [early, late] = await bench.heapsAfter(['request', 'ngx-mock-api', 1000], [10_000, 90_000]);
      compare('Heap after 100,000 requests against 10,000', late, early, 'KiB', { atMost: 1.02 });
      const [begun, ended] = await bench.heapsAfter(['slowReader'], [100_000, 900_000]);
      compare('Heap after 1,000,000 chunks to a slow reader against 100,000', ended, begun, 'KiB', { atMost: 1.02 });
    },
    async live() {
      const names = ['ngx-mock-api', 'MSW'];
      await comparePair(
        '1,000 chunks against MSW',
        names.map((name) => ['chunks', name, 1000]),
        { atMost: 1 },
      );
      await comparePair(
        'An echoed message against MSW',
        names.map((name) => ['message', name]),
        { atMost: 1 },
      );
    },
    async rest() {
      for (const method of ['GET', 'PATCH', 'POST']) {
        // A fixed count, so that inserting does not grow the small collection into a large one.
        const options = method === 'POST' ? { ms: 0, times: 250 } : {};
        const works = [100_000, 1000].map((size) => ['record', method, size]);
        await comparePair(`${method} among 100,000 against 1,000`, works, { atMost: 2 }, options);
      }
      await comparePair('A filtered, sorted page against an array', [['restPage'], ['arrayPage']], { atMost: 3 });
    },
    async openapi() {
      const [backend, sampled, parsed] = await bench.sideBySide([
        ['backendReady'],
        ['contractReady'],
        ['contractParse'],
      ]);
      compare('1,000 operations up to the first answer against JSON.parse', sampled, parsed, 'µs', { atMost: 5 });
      compare('The same with openApiBackend against openApiMocks', backend, sampled, 'µs', { atMost: 2 });
    },
    types() {
      const [without, withTable] = typeCheckTimes();
      compare('tsc with 500 routes against without', withTable, without, 'ms', { atMost: 1.5 });
    },
    scan: () => compare('The scan against tsc --noEmit', ...scanTimes(), 'ms', { atMost: 1.5 }),
    async server() {
      compare('serve against json-server', ...(await serverRates()), 'requests a second', { atLeast: 2.5 });
      const [early, afterRequests, afterReloads] = await serverHeaps();
      compare('Its heap after 100,000 more requests', afterRequests, early, 'KiB', { atMost: 1.05 });
      compare('Its heap after 50 more reloads', afterReloads, early, 'KiB', { atMost: 1.05 });
    },
    har() {
      const [small, large] = [25, 100].map(importCost);
      compare('import-har, 100 MB against 25 MB', large.ms, small.ms, 'ms', { atMost: 4.4 });
      compare('Its peak memory', large.peak, small.peak, 'MiB', { atMost: 4.4 });
    },
    size: async () => console.log(`The core, minified and gzipped: ${await coreSize()} bytes`),
  });
} finally {
  await bench.close();
}

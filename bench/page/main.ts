import '@angular/compiler';
import { HttpClient, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { defineMocks, provideMockApi } from 'ngx-mock-api';
import { withDevtools } from 'ngx-mock-api/devtools';
// As a whole, since another build may lack a name.
import * as openApi from 'ngx-mock-api/openapi';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';
import { BODY, clientOf, contenders, records, tableOf } from './contenders';
import { liveWorks } from './live';

/** One piece of work, and the answer that it must give before it is timed. */
type Work = [run: (count: number) => unknown, expected: unknown];

const mocked = (mocks: any) => clientOf([provideHttpClient(), provideMockApi({ mocks, log: false })]);
/** About 5 MB. Parsed, because V8 stringifies joined strings at a speed that depends on when it last collected garbage. */
const largeBody = () => JSON.parse(JSON.stringify(records(70_000)));
const tickets = (count: number) =>
  records(count).map((record, n) => ({ ...record, id: n + 1, views: (n * 7919) % 10_007 }));
const pageOf = (rows: ReturnType<typeof tickets>) =>
  rows
    .filter((row) => row.done)
    .sort((a, b) => b.views - a.views)
    .slice(20, 40);

function contractOf(operations: number) {
  const ref = (n: number) => ({ content: { 'application/json': { schema: { $ref: `#/components/schemas/S${n}` } } } });
  const [paths, schemas]: Record<string, object>[] = [{}, {}];
  for (let n = 0; n < operations / 2; n++) {
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }];
    const responses = { 200: { description: 'The thing', ...ref(n) }, 404: { description: 'No such thing' } };
    paths[`/things${n}/{id}`] = {
      get: { summary: 'Reads one', parameters, responses },
      put: { summary: 'Saves one', parameters, requestBody: ref(n), responses },
    };
    schemas[`S${n}`] = {
      type: 'object',
      properties: {
        id: { type: 'integer' },
        name: { type: 'string', example: `n${n}` },
        at: { type: 'string', format: 'date-time' },
      },
    };
  }
  return JSON.stringify({ openapi: '3.0.3', paths, components: { schemas } });
}

function spec(providers: () => unknown[], answer?: () => void): Work {
  TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
  const run = async () => {
    TestBed.configureTestingModule({ providers: providers() });
    const body = firstValueFrom(TestBed.inject(HttpClient).get('/api/r500/7'));
    answer?.();
    return body.finally(() => TestBed.resetTestingModule());
  };
  return [run, BODY];
}

const works: Record<string, (...args: any[]) => Work | Promise<Work>> = {
  ...(liveWorks as object),
  async request(contender: string, routes: number) {
    const ask = await clientOf(await contenders[contender](routes));
    // The stride spreads the requests over the table.
    return [async (count) => (await ask(`/api/r${(count * 617) % routes}/7`)).records, BODY.records];
  },
  async largeAnswer() {
    const ask = await mocked(tableOf(1, largeBody()));
    return [() => ask('/api/r0/7'), largeBody()];
  },
  largeCopy() {
    const body = largeBody();
    return [() => JSON.parse(JSON.stringify(body)), body];
  },
  ourSpec(isDefined: boolean) {
    const mocks = isDefined ? defineMocks(tableOf(1000)) : tableOf(1000);
    return spec(() => [provideMockApiTesting({ mocks })]);
  },
  angularSpec: () =>
    spec(
      () => [provideHttpClient(), provideHttpClientTesting()],
      () => TestBed.inject(HttpTestingController).expectOne('/api/r500/7').flush(BODY),
    ),
  async record(method: string, size: number) {
    const ask = await mocked(restMocks(defineDb({ tickets: tickets(size) })));
    const urlOf = (count: number) => (method === 'POST' ? '/tickets' : `/tickets/${((count * 617) % size) + 1}`);
    const body = method === 'GET' ? undefined : { assignee: 'Mei Tanaka' };
    return [async (count) => (await ask(urlOf(count), method, body)).assignee, body?.assignee ?? 'Ada Okafor'];
  },
  async fullPanel() {
    const mocks = restMocks(defineDb({ tickets: tickets(10_000) }));
    const ask = await clientOf([provideHttpClient(), provideMockApi({ mocks, log: false }, withDevtools())]);
    for (let id = 1; id <= 500; id++) await ask(`/tickets/${id}`);
    // A task that an animation frame starts runs once that frame has been laid out and painted.
    const drawn = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const timeKey = ({ timeStamp }: Event) =>
      Object.assign(window, { keyDrawn: drawn().then(() => performance.now() - timeStamp) });
    addEventListener('keydown', timeKey, true);
    return [async () => (await ask('/tickets/10000')).id, 10_000];
  },
  async restPage() {
    const ask = await mocked(restMocks(defineDb({ tickets: tickets(100_000) })));
    return [() => ask('/tickets?done=true&_sort=views&_order=desc&_page=2&_limit=20'), pageOf(tickets(100_000))];
  },
  arrayPage() {
    const rows = tickets(100_000);
    return [() => pageOf(rows), pageOf(rows)];
  },
  contractReady() {
    const document = JSON.parse(contractOf(1000));
    return [async () => (await (await mocked(openApi.openApiMocks(document)))('/things7/1')).name, 'n7'];
  },
  backendReady() {
    const document = JSON.parse(contractOf(1000));
    return [async () => (await (await mocked(openApi.openApiBackend(document)))('/things7/1')).name, 'n7'];
  },
  contractParse() {
    const text = contractOf(1000);
    return [() => JSON.parse(text).openapi, '3.0.3'];
  },
};

let run: Work[0];
let count = 0;

Object.assign(window, {
  async prepare(name: string, ...args: unknown[]) {
    const [work, expected] = await works[name](...args);
    if (JSON.stringify(await work(count++)) !== JSON.stringify(expected))
      throw new Error(`${name} ${args} gave a wrong answer.`);
    run = work;
  },
  /** Repeats the work for at least so many milliseconds and times, and gives the microseconds for one. */
  async measure(leastMs: number, leastTimes: number) {
    const startedAt = performance.now();
    let times = 0;
    do {
      for (let batch = Math.max(1, times >> 3); batch > 0 && (times < leastTimes || leastMs); batch--, times++)
        await run(count++);
    } while (times < leastTimes || performance.now() - startedAt < leastMs);
    return ((performance.now() - startedAt) * 1000) / times;
  },
});

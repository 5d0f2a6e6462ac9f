import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { binOf, root } from '../tools/run.mjs';
import { inTurns } from './figures.mjs';
import { folder, inFolder, ours, started, timedStart } from './server-bench.mjs';

const text = { type: 'string' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const list = (items) => ({ type: 'array', items });
const record = (properties) => ({ type: 'object', properties: { id: { type: 'integer' }, name: text, ...properties } });
const json = (schema) => ({ content: { 'application/json': { schema } } });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function pathsOf(path, type) {
  const one = {
    description: 'An operation of the kind that a generator writes, with some words about it. '.repeat(8),
    responses: { 200: json(ref(type)) },
  };
  const write = { ...one, requestBody: json(ref(type)) };
  return {
    [path]: { get: { responses: { 200: json(list(ref(type))) } }, post: write },
    [`${path}/{id}`]: { get: one, put: write, delete: one },
  };
}

/** The server is known to have started by a route that has nothing to do with the backend. */
const mocksOf = (options) => `import { respond } from 'ngx-mock-api';
import { openApiBackend } from 'ngx-mock-api/openapi';
import contract from './contract.json';
export const mocks = [{ GET: { '/posts/7': () => respond({ id: 7 }) } }, openApiBackend(contract, ${JSON.stringify(options)})];`;

/** Milliseconds for the first list of a new server. */
async function firstListTime(entry, path, isWhole) {
  const { child, get } = await ours(entry);
  try {
    const startedAt = performance.now();
    const rows = await get(path);
    const ms = performance.now() - startedAt;
    if (!isWhole(rows)) throw new Error(`${path} gave a wrong answer.`);
    return ms;
  } finally {
    child.kill();
    await once(child, 'exit');
  }
}

/** On a contract of 1 MB, with 120 collections of wide records that each point at eight others: its first list, and Node parsing it. */
export function firstListTimes() {
  const nouns = times(120, (at) => `${'bcdfgklmnprt'[at % 12]}${'aeiou'[at % 5]}${at < 60 ? 'x' : 'z'}el`);
  const schemaOf = (at) =>
    record({
      ...Object.fromEntries(times(40, (n) => [`note${n}`, { ...text, description: 'Gets or sets one of its notes.' }])),
      ...Object.fromEntries(times(8, (n) => [`${nouns[(at + n + 1) % nouns.length]}Id`, { type: 'integer' }])),
    });
  const contract = {
    openapi: '3.0.3',
    paths: Object.assign({}, ...nouns.map((noun) => pathsOf(`/${noun}s`, noun))),
    components: { schemas: Object.fromEntries(nouns.map((noun, at) => [noun, schemaOf(at)])) },
  };
  const parse = () => {
    const startedAt = performance.now();
    spawnSync(process.execPath, [
      '-e',
      'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))',
      join(folder, 'contract.json'),
    ]);
    return performance.now() - startedAt;
  };
  const first = () => firstListTime('mocks.ts', `/${nouns[0]}s`, (rows) => rows.length === 24);
  return inFolder({ 'contract.json': JSON.stringify(contract), 'mocks.ts': mocksOf({}) }, () =>
    inTurns([first, parse], 7),
  );
}

/** From the command to the first list, for `serve` and for Prism, on 200 collections with five operations each. */
export function contractStartTimes() {
  const nouns = times(
    200,
    (at) => `${'bcdfgklmnp'[at % 10]}${'aeiou'[Math.floor(at / 10) % 5]}${'rtxz'[Math.floor(at / 50)]}el`,
  );
  const schemaOf = (at) =>
    record({
      ...Object.fromEntries(times(10, (n) => [`note${n}`, text])),
      createdAt: { ...text, format: 'date-time' },
      [`${nouns[Math.floor(at / 2)]}Id`]: { type: 'integer' },
    });
  const contract = {
    openapi: '3.0.3',
    info: { title: 'Large', version: '1' },
    paths: Object.assign({}, ...nouns.map((noun) => pathsOf(`/${noun}s`, noun))),
    components: { schemas: Object.fromEntries(nouns.map((noun, at) => [noun, schemaOf(at)])) },
  };
  const lists = async (get) => typeof (await get(`/${nouns.at(-1)}s`))?.[0]?.name === 'string';
  const prism = [binOf('@stoplight/prism-cli', 'prism', join(root, 'bench')), 'mock', 'contract.json'];
  const starts = [() => ours('contract.json', lists), () => started(prism, lists)];
  return inFolder({ 'contract.json': JSON.stringify(contract) }, () => inTurns(starts.map(timedStart), 7));
}

/** All owners, each with its embedded pets, at 10,000 of each and at 1,000. */
export function embeddedListTimes() {
  const contract = {
    openapi: '3.0.3',
    paths: { ...pathsOf('/owners', 'Owner'), ...pathsOf('/pets', 'Pet') },
    components: {
      schemas: { Owner: record({ pets: list(ref('Pet')) }), Pet: record({ ownerId: { type: 'integer' } }) },
    },
  };
  const sizes = [10_000, 1000];
  const files = Object.fromEntries(sizes.map((size) => [`mocks-${size}.ts`, mocksOf({ size })]));
  const timeAt = (size) => () =>
    firstListTime(`mocks-${size}.ts`, '/owners', (rows) => rows.flatMap(({ pets }) => pets).length === size);
  return inFolder({ 'contract.json': JSON.stringify(contract), ...files }, () => inTurns(sizes.map(timeAt), 5));
}

const RULES = `{ orders: {
  visible: (order) => order.ownerId !== 0,
  computed: { total: (order) => order.quantity * order.price },
} }`;

/** 200 requests for a page of 20 among 10,000 rows, with two rules that hide nothing, and with none. */
export function ruledPageTimes() {
  const number = { type: 'number' };
  const paths = pathsOf('/orders', 'Order');
  paths['/orders'].get.parameters = ['page', 'pageSize'].map((name) => ({ name, in: 'query', schema: number }));
  const schemas = { Order: record({ ownerId: number, quantity: number, price: number, total: number }) };
  const plain = mocksOf({ size: 10_000 });
  const files = {
    'contract.json': JSON.stringify({ openapi: '3.0.3', paths, components: { schemas } }),
    'ruled.ts': plain.replace('{"size"', `{ rules: ${RULES}, "size"`),
    'plain.ts': plain,
  };
  return inFolder(files, async () => {
    const servers = [await ours('ruled.ts'), await ours('plain.ts')];
    const timeOf = (get) => async () => {
      const startedAt = performance.now();
      for (let page = 1; page <= 200; page++) {
        if ((await get(`/orders?page=${page}&pageSize=20`)).length !== 20) throw new Error('A page is wrong.');
      }
      return performance.now() - startedAt;
    };
    try {
      return await inTurns(
        servers.map(({ get }) => timeOf(get)),
        7,
      );
    } finally {
      for (const { child } of servers) child.kill();
    }
  });
}

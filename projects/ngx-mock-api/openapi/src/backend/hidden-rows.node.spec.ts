import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { expect, it } from 'vitest';
import { library } from '../../../spec-support/contracts/library';
import { startNodeApp } from '../../../spec-support/node-app';

const SIZE = 5;
const LABELS = { books: 'title', authors: 'name', reviews: 'text', shelves: 'name', scans: 'fileName' };
const QUERIES = ['', '?page=1&pageSize=2', '?sort=-title', '?q=hidden', '?title=hidden', '?id=1&id=2&id=3'];
const operations = Object.entries(library.paths).flatMap(([path, item]) =>
  Object.keys(item).map((method) => ({ method: method.toUpperCase(), path })),
);

const key = fc.integer({ min: 1, max: SIZE + 2 });
const pointer = fc.record({ id: key });
const request = fc.record({
  operation: fc.constantFrom(...operations),
  keys: fc.tuple(key, key),
  query: fc.constantFrom(...QUERIES),
  body: fc.record(
    {
      id: key,
      author: pointer,
      books: fc.array(pointer, { maxLength: 2 }),
      reviews: fc.array(pointer, { maxLength: 2 }),
    },
    { requiredKeys: [] },
  ),
});
const hiddenPlaces = fc.record(
  Object.fromEntries(Object.keys(LABELS).map((name) => [name, fc.subarray([0, 1, 2, 3, 4])])),
);

it('shows no row that visible hides, in any answer to any sequence of requests', async () => {
  let shownRows = 0;
  const property = fc.asyncProperty(
    hiddenPlaces,
    fc.array(request, { minLength: 30, maxLength: 30 }),
    async (hidden, requests) => {
      // A hidden row says so in its label, and so gives itself away wherever it shows.
      const rulesFor = ([name, label]: string[]) => ({
        make: ({ index }: any) => ({ [label]: hidden[name].includes(index % SIZE) ? 'hidden' : 'shown' }),
        visible: (row: any) => row[label] !== 'hidden',
      });
      const rules = Object.fromEntries(Object.entries(LABELS).map((entry) => [entry[0], rulesFor(entry)]));
      const backend = openApiBackend<any>(library, { size: SIZE, rules });
      const send = startNodeApp(backend);
      const db: any = TestBed.inject(backend.db);

      for (const { operation, keys, query, body } of requests) {
        const { method, path } = operation;
        const left = [...keys];
        const url = path.replace(/\{\w+\}/g, () => `${left.shift()}`) + (method === 'GET' ? query : '');
        const answer = await send(method, url, { responseType: 'text', ...(method.startsWith('P') && { body }) });
        expect(answer.status, `${method} ${url}: ${answer.body}`).toBeLessThan(500);
        expect(`${method} ${url}: ${answer.body}`).not.toMatch(/: .*"hidden"/);
        shownRows += `${answer.body}`.split('"shown"').length - 1;
      }
      const count = db.books.all().filter(({ title }: any) => title !== 'hidden').length;
      expect([(await send('GET', '/books')).body.total, (await send('GET', '/books/count')).body]).toEqual([
        count,
        count,
      ]);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 80 });
  expect(shownRows).toBeGreaterThan(1000);
});

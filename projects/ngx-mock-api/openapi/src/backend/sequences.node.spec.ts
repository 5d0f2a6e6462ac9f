import fc from 'fast-check';
import { checkContract, openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { aspNet } from '../../../spec-support/contracts/asp-net';
import { blog } from '../../../spec-support/contracts/blog';
import { django } from '../../../spec-support/contracts/django';
import { fastApi } from '../../../spec-support/contracts/fast-api';
import { nest } from '../../../spec-support/contracts/nest';
import { springdoc } from '../../../spec-support/contracts/springdoc';
import { startNodeApp } from '../../../spec-support/node-app';

const plain = { key: 'id', member: 'title', change: 'PUT', more: {}, wrap: (members: object) => members, changeAt: '' };
const subjects = [
  { ...plain, name: 'ASP.NET', document: aspNet, path: '/api/TodoItems', all: 'PageSize=99', rows: 'items' },
  {
    ...plain,
    name: 'springdoc',
    document: springdoc,
    path: '/customers',
    all: 'size=99',
    rows: 'content',
    member: 'lastName',
    changeAt: '/customers',
  },
  {
    ...plain,
    name: 'NestJS',
    document: nest,
    path: '/v1/products',
    all: 'limit=99',
    rows: 'data',
    member: 'name',
    change: 'PATCH',
    more: { price: 1 },
  },
  { ...plain, name: 'FastAPI', document: fastApi, path: '/api/v1/recipes', all: '', rows: 'data' },
  {
    ...plain,
    name: 'Django',
    document: django,
    path: '/api/books',
    all: 'page_size=99',
    rows: 'results',
    change: 'PATCH',
    more: { publisher: 1 },
  },
  {
    ...plain,
    name: 'a blog',
    document: blog,
    path: '/posts',
    all: 'limit=99',
    rows: 'posts',
    key: 'slug',
    wrap: (post: object) => ({ post }),
  },
];

const steps = fc.array(
  fc.record({
    kind: fc.constantFrom('create', 'read', 'change', 'remove'),
    pick: fc.nat(),
    text: fc.oneof(fc.constant('Same'), fc.string({ minLength: 1, maxLength: 20, unit: 'grapheme' })),
  }),
  { minLength: 5, maxLength: 20 },
);

describe.each(subjects)('in the manner of $name, a backend', (subject) => {
  const { document, path, key, member, wrap } = subject;

  it('keeps to a map of keys to texts, and to its contract, through random requests', async () => {
    const backend = openApiBackend(document, { size: 3 });
    const property = fc.asyncProperty(steps, async (sequence) => {
      const violations: string[] = [];
      const send = startNodeApp([
        checkContract(document, { onViolation: (each) => violations.push(each.message) }),
        backend,
      ]);
      const recordOf = ({ body }: any) => body.data ?? body.post ?? body;
      const listed = async () =>
        new Map<unknown, string>(
          (await send('GET', `${path}?${subject.all}`)).body[subject.rows].map((row: any) => [row[key], row[member]]),
        );
      const model = await listed();
      const everKnown = [...model.keys()];

      for (const { kind, pick, text } of sequence) {
        const id = everKnown[pick % everKnown.length];
        const url = `${path}/${encodeURIComponent(`${id}`)}`;
        if (kind === 'create') {
          const created = recordOf(await send('POST', path, { body: wrap({ ...subject.more, [member]: text }) }))[key];
          expect(model.has(created)).toBe(false);
          model.set(created, text);
          everKnown.push(created);
        } else {
          const method = { read: 'GET', change: subject.change, remove: 'DELETE' }[kind];
          const body = kind === 'change' ? wrap({ [member]: text, ...(subject.changeAt && { [key]: id }) }) : undefined;
          const answer = await send(method, (body && subject.changeAt) || url, { body });
          expect(answer.status < 300 ? 'success' : answer.status).toBe(model.has(id) ? 'success' : 404);
          if (kind === 'read' && model.has(id)) expect(recordOf(answer)[member]).toBe(model.get(id));
          if (kind === 'change' && model.has(id)) model.set(id, text);
          if (kind === 'remove') model.delete(id);
        }
        expect(await listed()).toEqual(model);
      }
      expect(violations).toEqual([]);
    });
    await fc.assert(property, { seed: 17, numRuns: 20 });
  });
});

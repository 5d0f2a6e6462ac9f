import { graphqlMocks } from 'ngx-mock-api/graphql';
import { openApiBackend, openApiMocks } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { crud } from '../spec-support/contracts/crud';
import { startNodeApp } from '../spec-support/node-app';
import { contract, object } from '../spec-support/openapi';

const instant = { type: 'string', format: 'date-time' };
const notes = contract(crud('/notes', object({ id: { type: 'integer' }, createdAt: instant, seenAt: instant })));
const schema = `type Note { id: ID!, text: String, createdAt: String! }
  type Query { notes: [Note!]! } type Mutation { createNote(text: String): Note! }`;
const NOW = '2031-03-01T10:00:00Z';
const now = () => new Date(NOW);

describe("the config's now", () => {
  it('is the time of timestamps and of rules', async () => {
    const rules = { notes: { make: (context: { now: Date }) => ({ seenAt: context.now.toISOString() }) } };
    const send = startNodeApp([openApiBackend(notes, { rules }), graphqlMocks('/graphql', { schema })], { now });
    const query = 'mutation { createNote(text: "a") { createdAt } }';
    const times = [
      (await send('GET', '/notes/1')).body.seenAt,
      (await send('POST', '/notes', { body: {} })).body.createdAt,
      (await send('POST', '/graphql', { body: { query } })).body.data.createNote.createdAt,
    ];
    expect(times.map(Date.parse)).toEqual(times.map(() => Date.parse(NOW)));
  });

  it('is where made-up history ends, for those mocks alone', async () => {
    const graphql = graphqlMocks('/graphql', { schema });
    for (const mocks of [openApiBackend(notes), openApiMocks(notes)]) {
      const yearsUnder = async (config: object) => {
        const send = startNodeApp([mocks, graphql], config);
        const { data } = (await send('POST', '/graphql', { body: { query: '{ notes { createdAt } }' } })).body;
        return [(await send('GET', '/notes')).body[0], data.notes[0]].map(({ createdAt }) =>
          Number(createdAt.slice(0, 4)),
        );
      };
      const [before, stated, after] = [await yearsUnder({}), await yearsUnder({ now }), await yearsUnder({})];
      expect([before, after]).toEqual([
        [2025, 2025],
        [2025, 2025],
      ]);
      for (const year of stated) expect([2030, 2031]).toContain(year);
    }
  });

  it('has to be a function that gives a date', async () => {
    expect(() => startNodeApp([], { now: new Date() as any })).toThrow('"now" is an object. Give a function');
    expect(() => startNodeApp(openApiBackend(notes), { now: Date.now as any })).toThrow('What "now" gave is');
  });
});

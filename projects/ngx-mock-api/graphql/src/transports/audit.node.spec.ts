import { serverAudits } from 'graphql-http';
import { describe, expect, it } from 'vitest';
import { writeApp } from '../../../spec-support/app-on-disk';
import { serve } from '../../../spec-support/served';

const MOCKS = `import { graphqlMocks } from 'ngx-mock-api/graphql';
export const mocks = graphqlMocks('/graphql', { schema: 'type Query { a: Int } type Mutation { b: Int }' });`;

describe("graphql-http's audit", () => {
  it('finds every MUST and SHOULD kept, but that JSON is also taken as plain text, as HttpClient sends a string', async () => {
    const { url } = await serve(writeApp({ 'mocks.ts': MOCKS }), 'mocks.ts');
    const audits = serverAudits({ url: `${url}/graphql` }).filter(({ name }) => /^(MUST|SHOULD)/.test(name));
    const results = await Promise.all(audits.map(({ fn }) => fn()));
    expect(results.length).toBeGreaterThan(30);
    expect(results.flatMap((result) => (result.status === 'ok' ? [] : result.name))).toEqual([
      'SHOULD respond with 4xx status code if content-type is not supplied on POST requests',
    ]);
  });
});

import { graphqlMocks } from 'ngx-mock-api/graphql';
import schema from './schema.graphql';

const resolvers = { Query: { me: () => ({ name: 'Ada Lovelace' }) } };

export const config = { mocks: graphqlMocks('/graphql', { schema, resolvers }) };
export const features = [] as const;

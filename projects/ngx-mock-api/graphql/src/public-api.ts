export { graphqlMocks, type GraphqlMocksOptions } from './graphql-mocks';
export type { OperationRequest, OperationResult } from './operations/handler';
export { operation, type OperationMock } from './operations/operation';
export type { MockResolvers } from './schema/resolvers';

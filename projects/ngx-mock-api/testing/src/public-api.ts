export { MockApiController } from './mock-api-controller';
export { provideMockApiTesting } from './provide-mock-api-testing';
export { Problems as ɵProblems } from './problems';

export { type Collection, type Db, defineDb } from './define-db';
export { type RestMocksOptions, restMocks } from './rest-mocks';
export type { RestPage } from './query/paging';
export { scenarioData } from './scenario-data';

export * from './private-api';

export { MockApi } from './angular/mock-api';
export { MockApiInterceptor, mockApiInterceptor } from './angular/mock-api-interceptor';
export { MockApiModule } from './angular/mock-api-module';
export { provideMockApi, provideMocks } from './angular/provide-mock-api';
export { contractMocks } from './definitions/contract-mocks';
export { defineMocks } from './definitions/define-mocks';
export { forwardTo } from './definitions/forward-to';
export type { MockRequest } from './definitions/mock-request';
export type { MockHandler, MockMethod, MockRoute, Mocks, MockTable, MockTableKey } from './definitions/mock-table';
export { respond } from './definitions/respond';
export type { MockCall } from './server/call';
export type { MockApiConfig, MockApiFeature } from './server/config';
export { refuseBelow } from './server/refuse-below';
export { disconnect, failWith } from './operators/failures';
export { latency } from './operators/latency';

export * from './private-api';

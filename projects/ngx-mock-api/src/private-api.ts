// For the other entry points of this package. Nothing here carries a promise.
export { MockApiFeatureModule as ɵMockApiFeatureModule } from './angular/mock-api-module';
export { MockControl as ɵMockControl } from './angular/mock-control';
export { Browser as ɵBrowser } from './browser/browser';
export { withLifecycle as ɵwithLifecycle } from './definitions/mock-set';
export { RealAnswer as ɵRealAnswer } from './http/answer';
export type { Call as ɵCall } from './server/call';
export { contextOf as ɵcontextOf } from './server/handler-request';
export { HOST as ɵHOST } from './server/host';
export { MockServer as ɵMockServer } from './server/mock-server';
export type { Step as ɵStep } from './server/steps';

// For the other entry points of this package. Nothing here carries a promise.
export { MockApiFeatureModule as ɵMockApiFeatureModule } from './angular/mock-api-module';
export { MockControl as ɵMockControl } from './angular/mock-control';
export { Browser as ɵBrowser } from './browser/browser';
export type { BrowserEvent as ɵBrowserEvent, Client as ɵClient } from './browser/client';
export type { Page as ɵPage } from './browser/page';
export { withLifecycle as ɵwithLifecycle } from './definitions/mock-set';
export type { Route as ɵRoute } from './definitions/route';
export { RealAnswer as ɵRealAnswer } from './http/answer';
export { Reply as ɵReply } from './http/reply';
export { type IndexedRoute as ɵIndexedRoute, RouteIndex as ɵRouteIndex } from './routing/route-index';
export type { Call as ɵCall } from './server/call';
export type { Database as ɵDatabase, DatabaseMember as ɵDatabaseMember, Turns as ɵTurns } from './server/databases';
export type { Exchange as ɵExchange, Handling as ɵHandling, Site as ɵSite } from './server/exchange';
export { contextOf as ɵcontextOf, type RequestContext as ɵRequestContext } from './server/handler-request';
export { HOST as ɵHOST, type Storing as ɵStoring } from './server/host';
export type { LiveConnection as ɵLiveConnection } from './server/live-connection';
export { MockServer as ɵMockServer } from './server/mock-server';
export type { Step as ɵStep } from './server/steps';

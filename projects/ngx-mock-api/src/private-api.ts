// For the other entry points of this package. Nothing here carries a promise.
export { MockApiFeatureModule as ɵMockApiFeatureModule } from './angular/mock-api-module';
export { MockControl as ɵMockControl } from './angular/mock-control';
export type { Probe as ɵProbe } from './angular/probe';
export { Browser as ɵBrowser } from './browser/browser';
export type { BrowserEvent as ɵBrowserEvent, Client as ɵClient } from './browser/client';
export { parseCookie as ɵparseCookie } from './browser/cookie';
export type { Page as ɵPage } from './browser/page';
export { withLifecycle as ɵwithLifecycle } from './definitions/mock-set';
export type { Route as ɵRoute } from './definitions/route';
export { RealAnswer as ɵRealAnswer } from './http/answer';
export { Reply as ɵReply } from './http/reply';
export { type IndexedRoute as ɵIndexedRoute, RouteIndex as ɵRouteIndex } from './routing/route-index';
export type {
  Account as ɵAccount,
  Accounts as ɵAccounts,
  SavedSignIn as ɵSavedSignIn,
  StorageEntry as ɵStorageEntry,
} from './server/accounts';
export type { Call as ɵCall } from './server/call';
export type { Commands as ɵCommands } from './server/commands';
export type {
  Database as ɵDatabase,
  DatabaseMember as ɵDatabaseMember,
  SavedDatabase as ɵSavedDatabase,
} from './server/database';
export type { Turns as ɵTurns } from './server/databases';
export type { Diagnosis as ɵDiagnosis, Symptom as ɵSymptom } from './server/diagnoses';
export type { Exchange as ɵExchange, Handling as ɵHandling, Site as ɵSite } from './server/exchange';
export { contextOf as ɵcontextOf, type RequestContext as ɵRequestContext } from './server/handler-request';
export { HOST as ɵHOST, type Host as ɵHost, type Shelf as ɵShelf, type Storing as ɵStoring } from './server/host';
export type { LiveConnection as ɵLiveConnection } from './server/live-connection';
export { MockServer as ɵMockServer } from './server/mock-server';
export {
  describeEffect as ɵdescribeEffect,
  describeTarget as ɵdescribeTarget,
  type Effect as ɵEffect,
  isOverride as ɵisOverride,
  keyOf as ɵkeyOf,
  operationTarget as ɵoperationTarget,
  type Override as ɵOverride,
  type Target as ɵTarget,
} from './server/override';
export { checkSnapshotSize as ɵcheckSnapshotSize } from './server/snapshot';
export type { Steering as ɵSteering } from './server/steering';
export { serverToken as ɵserverToken } from './server/server-token';
export type { Step as ɵStep } from './server/steps';

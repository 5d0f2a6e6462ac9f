// For the other entry points of this package. Nothing here carries a promise.
export { MockApiFeatureModule as ɵMockApiFeatureModule } from './angular/mock-api-module';
export { MockControl as ɵMockControl } from './angular/mock-control';
export { MockSet as ɵMockSet } from './definitions/mock-set';
export { METHODS as ɵMETHODS, type Route as ɵRoute } from './definitions/route';
export type { Answer as ɵAnswer } from './definitions/mock-table';
export type { Exchange as ɵExchange } from './engine/exchange';
export type { Call as ɵCall } from './engine/call';
export { STRICTNESS as ɵSTRICTNESS, type Strictness as ɵStrictness } from './engine/config';
export { connect as ɵconnect } from './engine/connection';
export { headerFields as ɵheaderFields } from './engine/console-log';
export { Engine as ɵEngine } from './engine/engine';
export { internalsOf as ɵinternalsOf } from './engine/handler-request';
export { Layer as ɵLayer } from './engine/layer';
export {
  checkKeys as ɵcheckKeys,
  isObject as ɵisObject,
  mockError as ɵmockError,
  reasonOf as ɵreasonOf,
  show as ɵshow,
  warn as ɵwarn,
} from './messages';
export {
  decode as ɵdecode,
  httpUrl as ɵhttpUrl,
  literalPath as ɵliteralPath,
  splitPath as ɵsplitPath,
} from './routing/pattern';
export { addressOf as ɵaddressOf } from './routing/address';
export {
  copyBytes as ɵcopyBytes,
  isBlob as ɵisBlob,
  isForm as ɵisForm,
  isJsonType as ɵisJsonType,
  parseOrKeep as ɵparseOrKeep,
  readBlob as ɵreadBlob,
} from './wire/payload';
export { ReceivedRequest as ɵReceivedRequest } from './wire/received-request';
export { Reply as ɵReply } from './wire/reply';
export type { Transport as ɵTransport } from './wire/transport';
export { isUnmocked as ɵisUnmocked, unmocked as ɵunmocked } from './wire/unmocked';

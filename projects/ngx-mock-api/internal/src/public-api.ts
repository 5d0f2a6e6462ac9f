// Plain functions that the other entry points share. Nothing here carries a promise.
export {
  copyBytes,
  formFields,
  fromBase64,
  isBlob,
  isForm,
  isMultipart,
  isUrlEncoded,
  joinBytes,
  type Payload,
  readBlob,
  sizeOf,
  toBase64,
  toBytes,
} from './bytes';
export { isFileOfApp, OFFLINE_PARAMETER, PAGE_PROBE } from './check-app';
export { asLiteral, asPropertyName } from './code';
export { EARLY, type Early, earlyPatches, type Patchable, PATCHABLE } from './early';
export { messageAndStackOf } from './errors';
export {
  asByteString,
  DEV_SERVER_PROTOCOLS,
  headerFields,
  isHeaderName,
  mayHaveBody,
  METHODS,
  MOST_REDIRECTS,
  REDIRECT_STATUSES,
  redirectsAsGet,
  SWITCHING_PROTOCOLS,
} from './http';
export {
  classOf,
  isObject,
  isPromiseLike,
  losesDigits,
  parseMessage,
  parseOrKeep,
  roundingIn,
  withoutModule,
} from './json';
export { charsetOf, essenceOf, isJsonType, isTextType } from './media-types';
export {
  badValue,
  checkChoice,
  checkKeys,
  counted,
  mockError,
  PREFIX,
  preview,
  printable,
  reasonOf,
  show,
  warn,
} from './messages';
export { editDistance, nearestAmong } from './nearest';
export { holdsOwnToken, KEY_ID_START, ownTokensIn, replaceOwnTokens, TOKEN_PLACE } from './own-tokens';
export { redact } from './redact';
export { redactData } from './redact-data';
export { type Finder, REDACTED, type Redacted } from './redaction';
export { isSecretHeader } from './secret-names';
export type { Span } from './secret-span';
export { ABNORMAL_CLOSURE, MOST_REASON_BYTES, NO_CLOSE_CODE, NORMAL_CLOSURE, SocketClose } from './socket-close';
export { foldCase, templateValues } from './template';
export { decodeFile, decoderFor, exactTextOf, markedCharset, parseReceived, repairText } from './text';
export { isUnmocked, PAGE_MOCKS_OFF, unmocked } from './unmocked';
export { asHttp, decode, httpUrl, isLoopback, literalPath, segmentsBelow, segmentsOf, splitPath } from './urls';

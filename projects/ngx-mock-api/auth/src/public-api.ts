export type { Auth, AuthControl } from './authority/auth';
export { defineAuth } from './define-auth';
export { withSignIn } from './page/with-sign-in';
export { oidcProvider } from './provider/oidc-provider';
export type { AuthUser, MockUser } from './users/user';

// For the openapi entry point, which imports only types from here. Nothing here carries a promise.
export type { Authority as ɵAuthority, Identity as ɵIdentity } from './authority/authority';
export type { Profile as ɵProfile } from './users/user';
export type { Tokens as ɵTokens } from './tokens/token-issuer';

import type { Identity } from './authority';

/** For the log. */
export function whyNobody({ token }: Identity): string {
  return token === undefined
    ? 'The request has no token and no valid session cookie. If someone is signed in, see that an interceptor adds the token.'
    : 'Its token has expired, or its session has ended.';
}

/** The headers of a 401, by which a client knows whether a refresh would help. */
export function challengeFor({ token }: Identity): Record<string, string> {
  return { 'WWW-Authenticate': token === undefined ? 'Bearer' : 'Bearer error="invalid_token"' };
}

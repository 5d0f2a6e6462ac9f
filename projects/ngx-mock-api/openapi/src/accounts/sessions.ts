import { type MockRequest, ɵcontextOf as contextOf } from 'ngx-mock-api';
import type { ɵAuthority as Authority, ɵIdentity as Identity } from 'ngx-mock-api/auth';
import { formFields, isForm, isObject, ownTokensIn, show } from 'ngx-mock-api/internal';
import { Refusal } from '../backend/refusal';
import type { Row } from '../backend/rows';
import { type Credentials, credentialsIn, refreshTokenIn } from '../infer/user-values';

// What the app's own server does with a session, whatever its requests look like.

export function signIn(request: MockRequest, authority: Authority): Identity {
  const { users, sessions } = authority;
  const sent = fieldsOf(request);
  if (sent['grant_type'] === 'refresh_token') return refresh(request, authority);
  // A sign-in by a key, or by another site's token, names nobody.
  const { name = users.isStrict ? '' : users.first.username, password } = {
    ...credentialsIn(sent),
    ...inBasicHeader(request),
  };
  const user = users.authenticate(name, password);
  if (!user) throw new Refusal('unauthorized', 'The username or the password is wrong.');
  return authority.identityIn(sessions.begin(user.username));
}

export function hasPassword(request: MockRequest): boolean {
  return credentialsIn(fieldsOf(request)).password !== undefined;
}

/** Refuses one that names nobody, or somebody who is there. */
export function checkedRegistration(
  request: MockRequest,
  { users }: Authority,
): Credentials & { readonly name: string } {
  const { name = '', ...rest } = credentialsIn(fieldsOf(request));
  if (!name.trim()) throw new Refusal('bad request', 'A registration needs a username or an address.');
  const taken = [name, rest.email].find((each) => each && users.find(each));
  if (taken) throw new Refusal('conflict', `${show(taken)} is taken.`);
  return { name: name.trim(), ...rest };
}

/** By a token that it was sent, and only without one by its cookie. It gives nobody where it has neither. */
export function refresh(request: MockRequest, authority: Authority): Identity {
  const { sessions } = authority;
  const stated = refreshTokenIn(fieldsOf(request));
  const token = stated ?? tokensIn(request).at(0);
  if (token === undefined) {
    const session = sessions.forRenewal(request.cookies);
    return authority.identityIn(session && sessions.renew(session));
  }
  const renewal = authority.renewalBy(token, stated === undefined);
  if (!renewal) throw new Refusal('unauthorized', 'The token is unknown, has expired or was revoked.');
  return renewal;
}

export function signOut(request: MockRequest, authority: Authority): void {
  const { sessions } = authority;
  const named = tokensIn(request).map((token) => authority.renewalBy(token, true)?.session);
  sessions.signOut(...named, sessions.forRenewal(request.cookies));
}

/** A refresh token comes before the access token that an interceptor has added. */
function tokensIn(request: MockRequest): string[] {
  const { headers, url } = request;
  const names = headers.keys().filter((name) => !/^(cookie|referer|authorization)$/i.test(name));
  const texts = [JSON.stringify(fieldsOf(request)), contextOf(request).call.request.text, url.href];
  return ownTokensIn([...texts, ...[...names, 'Authorization'].map((name) => headers.get(name))].join(' '));
}

function fieldsOf(request: MockRequest): Row {
  const body = request.json();
  const sent = isForm(body) ? Object.fromEntries(formFields(body)) : body;
  return { ...Object.fromEntries(request.query), ...(isObject(sent) && sent) };
}

/** Beside a grant, the header names the client and not the user. */
function inBasicHeader(request: MockRequest): Credentials {
  const [scheme, encoded = ''] = request.headers.get('Authorization')?.split(' ') ?? [];
  if (scheme !== 'Basic' || 'grant_type' in fieldsOf(request)) return {};
  try {
    const [name, ...rest] = atob(encoded).split(':');
    return { name, password: rest.join(':') };
  } catch {
    return {};
  }
}

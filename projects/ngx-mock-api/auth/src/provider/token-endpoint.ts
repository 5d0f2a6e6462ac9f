import { respond, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { decode, fromBase64 } from 'ngx-mock-api/internal';
import { defer, mergeMap } from 'rxjs';
import type { Identity } from '../authority/authority';
import { toBase64Url } from '../encoding/base64-url';
import { claimsIn, sha256 } from '../tokens/jwt';
import { REFRESH_LIFETIME, type Terms } from '../tokens/token-issuer';
import type { Answer } from './pages';
import { type Parameters, parametersOf } from './parameters';
import type { ProviderCall } from './provider-call';

const NOT_CACHED = { 'Cache-Control': 'no-store' };

const GRANTS: Readonly<Record<string, (call: ProviderCall, sent: Parameters) => Answer>> = {
  authorization_code: byCode,
  refresh_token: byRefreshToken,
  password: byPassword,
};

export const GRANT_TYPES = /* @__PURE__ */ Object.keys(GRANTS);

export function answerTokenRequest(call: ProviderCall): Answer {
  const sent: Parameters = { client_id: clientInHeader(call), ...parametersOf(call.request) };
  const type = sent['grant_type'];
  if (!type) return refuse(call, 'invalid_request', 'The request has no grant_type.');
  if (Object.hasOwn(GRANTS, type)) return GRANTS[type](call, sent);
  return refuse(call, 'unsupported_grant_type', `The grant_type has to be one of: ${GRANT_TYPES.join(', ')}.`);
}

/** As the standard has it, an unknown token is no mistake. */
export function revoke({ request, authority }: ProviderCall): Answer {
  const { token = '' } = parametersOf(request);
  const id = claimsIn(token)?.['jti'];
  if (typeof id === 'string') authority.sessions.end(id);
  return respond(null, { headers: NOT_CACHED });
}

export function termsFor(terms: Terms, { client_id: clientId, audience, scope, nonce }: Parameters): Terms {
  return { ...terms, clientId, audience, scope, nonce };
}

function byCode(call: ProviderCall, sent: Parameters): Answer {
  const { authority } = call;
  const { state, sessions } = authority;
  const grant = state.value.codes.find(({ code }) => code === sent['code']);
  const invalid = (description: string): Answer => refuse(call, 'invalid_grant', description);
  if (!grant) return invalid('The code is unknown, or has been used.');
  // A wrong try uses it up too.
  state.change({ codes: state.value.codes.filter((other) => other !== grant) });
  const asked = grant.parameters;
  if (grant.expiresAt <= authority.now()) return invalid('The code has expired.');
  if (!sessions.isLive(grant.session)) return invalid('The session has ended.');
  const differing = ['client_id', 'redirect_uri'].find((name) => sent[name] !== asked[name]);
  if (differing) return invalid(`The ${differing} is not the one that the code was asked for with.`);

  const verifier = sent['code_verifier'];
  const goOn = (challenge: string | undefined): Answer =>
    challenge === asked['code_challenge']
      ? grantTokens(call, authority.identityIn(sessions.renew(grant.session)), {
          ...asked,
          scope: sent['scope'] ?? asked['scope'],
        })
      : invalid('The code_verifier does not fit the code_challenge.');
  if (verifier === undefined || asked['code_challenge_method'] !== 'S256') return goOn(verifier);
  return defer(() => sha256(verifier)).pipe(mergeMap((hash) => goOn(toBase64Url(hash))));
}

/** The new ID token has no nonce, which some clients would take for a replay. */
function byRefreshToken(call: ProviderCall, sent: Parameters): Answer {
  const renewal = call.authority.renewalBy(sent['refresh_token'] ?? '');
  if (!renewal) return refuse(call, 'invalid_grant', 'The refresh token is unknown, has expired or was revoked.');
  const { azp, aud, scope } = renewal.claims as Parameters;
  if (azp !== undefined && azp !== sent['client_id'])
    return refuse(call, 'invalid_grant', 'The refresh token is of another client.');
  return grantTokens(call, renewal, {
    client_id: azp,
    audience: sent['audience'] ?? aud,
    scope: sent['scope'] ?? scope,
  });
}

function byPassword(call: ProviderCall, sent: Parameters): Answer {
  const { authority } = call;
  const user = authority.users.authenticate(sent['username'] ?? '', sent['password']);
  if (!user) return refuse(call, 'invalid_grant', 'The username or the password is wrong.');
  return grantTokens(call, authority.identityIn(authority.sessions.begin(user.username)), sent);
}

function grantTokens(call: ProviderCall, { user, session }: Identity, asked: Parameters): Answer {
  const { authority, terms, dialect } = call;
  if (!user || !session) return refuse(call, 'invalid_grant', 'That user is no longer known.');
  const ofKeycloak = dialect?.name === 'Keycloak' && {
    session_state: session.id,
    refresh_expires_in: REFRESH_LIFETIME,
  };
  return authority.tokens.issue(user, session, termsFor(terms, asked)).pipe(
    mergeMap(({ access, id, refresh, lifetime }) => {
      const tokens = { access_token: access, id_token: id, refresh_token: refresh };
      const about = { token_type: 'Bearer', expires_in: lifetime, scope: asked['scope'] };
      return respond({ ...tokens, ...about, ...ofKeycloak, ...dialect?.besideTokens?.(user) }, { headers: NOT_CACHED });
    }),
  );
}

/** A secret is not checked. */
function clientInHeader({ request }: ProviderCall): string | undefined {
  const credentials = /^Basic ([\w+/]+=*)$/i.exec(request.headers.get('Authorization') ?? '')?.[1];
  try {
    return credentials && decode(String.fromCharCode(...fromBase64(credentials)).split(':')[0]);
  } catch {
    return undefined;
  }
}

function refuse({ request }: ProviderCall, error: string, description: string): Answer {
  contextOf(request).call.note(description);
  return respond({ error, error_description: description }, { status: 400, headers: NOT_CACHED });
}

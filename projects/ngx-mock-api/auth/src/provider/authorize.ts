import { ɵcontextOf as contextOf } from 'ngx-mock-api';
import { mergeMap } from 'rxjs';
import { randomId } from '../encoding/random-id';
import type { Session } from '../users/kept-state';
import { sessionOrChooser } from './choose-user';
import { type Answer, answerPage, refusePage, type SignInPage } from './pages';
import { type Parameters, parametersOf, urlWith } from './parameters';
import { objectionToTarget, type ProviderCall } from './provider-call';
import { termsFor } from './token-endpoint';

const CODE_LIFETIME_MS = 10 * 60_000;
const MOST_CODES = 50;

export const RESPONSE_TYPES = ['code', 'id_token', 'id_token token', 'token'];
export const RESPONSE_MODES = ['query', 'fragment', 'web_message', 'okta_post_message'];
export const CHALLENGE_METHODS = ['S256', 'plain'];

/** The page at which a client asks for a code, or in the implicit flow for tokens. */
export function authorize(call: ProviderCall): Answer {
  const { request, authority, terms, dialect } = call;
  const { sessions } = authority;
  const parameters = parametersOf(request);
  const { client_id: clientId, redirect_uri: target, prompt, state } = parameters;
  if (!clientId || !target)
    return refusePage(request, `The request has no ${clientId ? 'redirect_uri' : 'client_id'}.`);
  const objection = objectionToTarget(target, call);
  if (objection) return refusePage(request, objection);

  const types = (parameters['response_type'] ?? '').split(' ').sort();
  const mode = parameters['response_mode'] ?? (types.some((type) => type.endsWith('token')) ? 'fragment' : 'query');
  const sendBack = (values: Parameters, cookies?: string[]): Answer =>
    answerPage(request, wayBack(target, mode, { ...values, state }), cookies);
  const fail = (error: string, description: string): Answer => {
    contextOf(request).call.note(description);
    return sendBack({ error, error_description: description });
  };
  if (!RESPONSE_TYPES.includes(types.join(' ')))
    return fail('unsupported_response_type', `The response_type has to be one of: ${RESPONSE_TYPES.join(', ')}.`);
  if (!RESPONSE_MODES.includes(mode))
    return fail('invalid_request', `The response_mode has to be one of: ${RESPONSE_MODES.join(', ')}.`);
  if (!CHALLENGE_METHODS.includes(parameters['code_challenge_method'] ?? 'plain'))
    return fail('invalid_request', `The code_challenge_method has to be ${CHALLENGE_METHODS.join(' or ')}.`);

  const found =
    prompt === 'none' ? sessions.atProvider(request.cookies) : sessionOrChooser(request, parameters, authority);
  if (found && 'kind' in found) return answerPage(request, found);
  const { user, session } = authority.identityIn(found ? sessions.renew(found) : undefined);
  if (!user || !session) return fail('login_required', 'Nobody is signed in at the provider.');

  const cookies = [sessions.cookie('provider', session, request.url)];
  const isOfKeycloak = dialect?.name === 'Keycloak';
  const common = isOfKeycloak ? { session_state: session.id, iss: terms.issuer } : {};
  if (types.includes('code')) return sendBack({ ...common, code: newCode(call, session, parameters) }, cookies);
  const hasAccess = types.includes('token');
  return authority.tokens.issue(user, session, { ...termsFor(terms, parameters), isImplicit: hasAccess }).pipe(
    mergeMap(({ access, id, lifetime }) => {
      const ofAccess = hasAccess ? { access_token: access, token_type: 'Bearer', expires_in: `${lifetime}` } : {};
      return sendBack({ ...common, ...ofAccess, id_token: types.includes('id_token') ? id : undefined }, cookies);
    }),
  );
}

function newCode({ authority }: ProviderCall, session: Session, parameters: Parameters): string {
  const { state } = authority;
  const grant = { code: randomId(), session, parameters, expiresAt: authority.now() + CODE_LIFETIME_MS };
  state.change({ codes: [...state.value.codes, grant].slice(-MOST_CODES) });
  return grant.code;
}

function wayBack(target: string, mode: string, values: Parameters): SignInPage {
  const targetOrigin = new URL(target).origin;
  // As a message would carry them.
  const response: unknown = JSON.parse(JSON.stringify(values));
  if (mode === 'web_message')
    return { kind: 'message', data: { type: 'authorization_response', response }, targetOrigin };
  if (mode === 'okta_post_message') return { kind: 'message', data: response, targetOrigin };
  return { kind: 'redirect', url: urlWith(target, values, mode === 'fragment' ? 'fragment' : 'query') };
}

import type { MockRequest } from 'ngx-mock-api';
import type { Authority } from '../authority/authority';
import type { Session } from '../users/kept-state';
import type { Shown } from './pages';
import { type Parameters, urlWith } from './parameters';

/** By which a link of the chooser names its user. */
const CHOICE = 'mock_user';

/** The session that a visit to a sign-in page comes to, or the chooser where a person has to say whose it is. */
export function sessionOrChooser(request: MockRequest, parameters: Parameters, authority: Authority): Session | Shown {
  const { sessions, users } = authority;
  const { [CHOICE]: chosen, ...others } = parameters;
  const earlier = sessions.atProvider(request.cookies);
  const wantsChoice = /login|select_account/.test(parameters['prompt'] ?? '');
  const named = users.find(chosen ?? (earlier ? '' : (parameters['login_hint'] ?? '')));
  if (named) return sessions.begin(named.username);
  if (earlier === undefined) return sessions.begin(users.first.username);
  if (earlier && !wantsChoice && users.find(earlier.username)) return earlier;
  const { origin, pathname } = request.url;
  const choices = users.all.map(({ username, name, roles }) => ({
    label: name,
    detail: `${username} · ${roles.join(', ') || 'no roles'}`,
    url: urlWith(origin + pathname, { ...others, [CHOICE]: username }),
  }));
  return { kind: 'shown', title: 'Sign in as', choices };
}

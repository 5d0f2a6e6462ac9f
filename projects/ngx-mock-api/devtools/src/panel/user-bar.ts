import type { ɵAccount as Account, ɵAccounts as Accounts } from 'ngx-mock-api';
import { reasonOf } from 'ngx-mock-api/internal';
import type { Context } from '../page/context';
import { button, element, fill, type Part, whenChanged } from '../ui/dom';

/** Who is signed in, a button for each other user, and one that expires the token. It is hidden without `defineAuth`. */
export function userBar({ server, document }: Context): Part {
  const node = element('div', { class: 'bar users', role: 'group', 'aria-label': 'User' });
  const status = element('span', { role: 'status' });

  /** The app has the old user in its memory, so only a reload makes it the new one's. */
  const switchTo = async (accounts: Accounts, username: string | null): Promise<void> => {
    try {
      await accounts.switchTo(username);
      document.location.reload();
    } catch (error) {
      status.textContent = reasonOf(error);
    }
  };
  const expire = (accounts: Accounts): void => {
    accounts.expire();
    status.textContent = "It has expired. The app's next request gets a 401.";
  };
  const draw = whenChanged(() => {
    const accounts = server.accounts.value;
    node.hidden = !accounts;
    if (!accounts) return;
    const { all, signedIn, usesTokens } = accounts;
    const choice = (label: string, user?: Account): Node =>
      button(label, () => void switchTo(accounts, user?.username ?? null), {
        'aria-pressed': user?.username === signedIn?.username,
        title: user && `${user.name}: ${user.roles.join(', ') || 'no roles'}`,
      });
    fill(
      node,
      element('span', {}, 'Signed in as'),
      ...all.map((user) => choice(user.username, user)),
      choice('nobody'),
      signedIn && button(usesTokens ? 'Expire token' : 'Expire session', () => expire(accounts), { class: 'apart' }),
      status,
    );
  });
  const refresh = (): void => {
    const accounts = server.accounts.value;
    draw(accounts, accounts?.signedIn?.username, accounts?.all.length);
  };
  return { node, refresh };
}

// An app that starts one real sign-in client, with its checks on, before it bootstraps. A test chooses which.
import { provideHttpClient } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { CLIENTS } from './sign-in-clients';
import { mockProviders } from './sign-in-mocks';

async function start() {
  const bootstrap = (...providers: any[]) =>
    createApplication({ providers: [provideHttpClient(), mockProviders, ...providers] });
  const client = await CLIENTS[(window as any).setUp](bootstrap);
  if (!client) return;
  const me = async () => {
    const answer = await fetch('/api/me', { headers: { Authorization: `Bearer ${await client.token()}` } });
    return answer.ok ? (await answer.json()).username : answer.status;
  };
  Object.assign(window, { client: { ...client, me } });
  const button = (text: string, onclick: () => unknown) =>
    Object.assign(document.createElement('button'), { textContent: text, onclick });
  const heading = document.createElement('h1');
  const show = async () => (heading.textContent = (await client.name()) ?? 'Nobody');
  // After a redirect's start, the page has nothing more to show.
  const act = (action: () => unknown) => async () => (await action(), client.usesPopup && show());
  document.body.append(heading, button('Sign in', act(client.signIn)), button('Sign out', client.signOut));
  await show();
}

void start();

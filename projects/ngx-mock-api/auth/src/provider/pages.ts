import { type MockHandler, type MockRequest, respond, ɵcontextOf as contextOf } from 'ngx-mock-api';

/** What a sign-in gives a window to do. A real browser gets it as HTML or as a redirect, and `withSignIn()` as JSON. */
export type SignInPage =
  | { readonly kind: 'redirect'; readonly url: string }
  | { readonly kind: 'message'; readonly data: unknown; readonly targetOrigin: string }
  | { readonly kind: 'relay' }
  | Shown;

/** A page for a person. */
export interface Shown {
  readonly kind: 'shown';
  readonly title: string;
  readonly text?: string;
  readonly choices?: readonly { readonly label: string; readonly detail: string; readonly url: string }[];
}

export type Answer = ReturnType<typeof respond<unknown>>;

export const PAGE_AS_JSON = 'application/vnd.ngx-mock-api.page+json';

export const PAGE_STYLES = `
.sheet { box-sizing: border-box; width: min(380px, 92vw); margin: 12vh auto auto; padding: 24px; border: 1px solid #8886; border-radius: 10px; color-scheme: light dark; background: Canvas; color: CanvasText; font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
.sheet::backdrop { background: #0008; }
h1 { margin: 0 0 12px; font-size: 19px; }
a { display: block; margin-top: 8px; padding: 10px 14px; border: 1px solid #8886; border-radius: 8px; color: inherit; text-decoration: none; }
a:hover { background: #8882; }
small { display: block; max-height: 3em; overflow: hidden; }
`;

/** Keycloak's frame for the state of a session: it passes each message to its own URL, and the answer back. */
const RELAY = `addEventListener('message', async ({ data, origin, source }) => {
  const answer = await fetch('?message=' + encodeURIComponent(data), { headers: { Accept: '${PAGE_AS_JSON}' } });
  source.postMessage((await answer.json()).data, origin);
});`;

const pageHandlers = /* @__PURE__ */ new WeakSet<MockHandler>();

/** Marks a handler as one that a window is sent to, and that `withSignIn()` therefore brings it to. */
export function asPage(handler: MockHandler): MockHandler {
  const own: MockHandler = (request) => handler(request);
  pageHandlers.add(own);
  return own;
}

export function isPage(handler: MockHandler): boolean {
  return pageHandlers.has(handler);
}

export function isNavigation({ headers }: Pick<MockRequest, 'headers'>): boolean {
  return ['text/html', PAGE_AS_JSON].some((type) => headers.get('Accept')?.includes(type));
}

export function answerPage(request: MockRequest, page: SignInPage, cookies: string[] = [], status = 200): Answer {
  const headers = { 'Cache-Control': 'no-store', ...(cookies.length > 0 && { 'Set-Cookie': cookies }) };
  const isRedirect = page.kind === 'redirect';
  if (request.headers.get('Accept') === PAGE_AS_JSON)
    return respond(page, { status: isRedirect ? 302 : status, headers: { ...headers, 'Content-Type': PAGE_AS_JSON } });
  if (isRedirect) return respond(null, { status: 302, headers: { ...headers, Location: page.url } });
  return respond(htmlOf(page), { status, headers: { ...headers, 'Content-Type': 'text/html; charset=utf-8' } });
}

/** For a request that cannot be trusted with a redirect. */
export function refusePage(request: MockRequest, text: string): Answer {
  contextOf(request).call.note(text);
  return answerPage(request, { kind: 'shown', title: 'The sign-in was refused', text }, [], 400);
}

function htmlOf(page: Exclude<SignInPage, { kind: 'redirect' }>): string {
  const start = '<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">';
  if (page.kind === 'relay') return `${start}<title>Session</title><script>${RELAY}</script>`;
  if (page.kind === 'message') {
    const given = JSON.stringify([page.data, page.targetOrigin]).replaceAll('<', '\\u003c');
    return `${start}<title>Signing in</title><script>(opener ?? parent).postMessage(...${given})</script>`;
  }
  const { title, text, choices = [] } = page;
  const links = choices.map(
    ({ label, detail, url }) =>
      `<a href="${escaped(url)}"><strong>${escaped(label)}</strong> <small>${escaped(detail)}</small></a>`,
  );
  const content = `<h1>${escaped(title)}</h1>${text ? `<p>${escaped(text)}</p>` : ''}${links.join('')}`;
  return `${start}<title>${escaped(title)}</title><style>${PAGE_STYLES}</style><main class="sheet">${content}</main>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

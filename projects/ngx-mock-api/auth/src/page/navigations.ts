import { PREFIX, warn } from 'ngx-mock-api/internal';
import type { PagesOfMocks, Visitor } from './pages-of-mocks';

/** Of the Navigation API, which TypeScript's own library may lack. */
interface NavigateEvent extends Event {
  readonly destination: { readonly url: string; readonly sameDocument: boolean };
  readonly navigationType: string;
  readonly formData: FormData | null;
}

const NO_NAVIGATION_API =
  'This browser lacks the Navigation API, so a redirect to the sign-in provider will leave the app for the real one. Use a current Chrome, Edge, Firefox or Safari, or the mock server.';
const TOLD_KEY = 'ngx-mock-api:told-of-navigation';

/** Returns the undo. */
export function catchNavigations(pages: PagesOfMocks): () => void {
  const { window } = pages;
  const { navigation } = window as { navigation?: EventTarget };
  if (!navigation) tellOfLack(window);
  let replaces = false;
  let leavingFor: string | undefined;
  const tab: Visitor = {
    leaveFor: (url) => goTo(window, (leavingFor = url), replaces),
    document: () => window.document,
    source: () => window,
  };
  const onNavigate = (event: Event): void => {
    const { destination, navigationType, formData, cancelable } = event as NavigateEvent;
    const isOwn = destination.sameDocument || destination.url === leavingFor || navigationType === 'reload';
    const url = cancelable && !isOwn ? pages.urlOf(destination.url, formData ? 'POST' : 'GET') : undefined;
    if (!url) return;
    event.preventDefault();
    replaces = navigationType === 'replace';
    void pages.visit(tab, url, formData);
  };
  navigation?.addEventListener('navigate', onNavigate);
  return () => navigation?.removeEventListener('navigate', onNavigate);
}

/** A provider often answers in the fragment of the very page that is open, and a change of that alone loads nothing. */
function goTo({ location, history }: Window, url: string, replaces: boolean): void {
  const withoutFragment = (href: string): string => href.split('#')[0];
  if (withoutFragment(url) !== withoutFragment(location.href))
    return replaces ? location.replace(url) : location.assign(url);
  history.replaceState(null, '', url);
  location.reload();
}

/** The console goes with the page, and an app may leave at once. Only an alert holds it up. */
function tellOfLack(window: Window): void {
  warn(NO_NAVIGATION_API);
  if (window !== window.top || window.sessionStorage.getItem(TOLD_KEY)) return;
  window.sessionStorage.setItem(TOLD_KEY, '1');
  window.alert(`${PREFIX} ${NO_NAVIGATION_API}`);
}

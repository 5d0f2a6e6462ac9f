import type { PagesOfMocks, Visitor } from './pages-of-mocks';
import { patchProperty } from './patch-property';

const NO_POPUP = ['_self', '_top', '_parent'];

/**
 * Catches a popup that is opened on a page of the mocks, or that is opened blank and then sent there. No event tells of
 * that first navigation, so the app gets a stand-in for the window. Returns the undo.
 */
export function catchPopups(pages: PagesOfMocks): () => void {
  const { window } = pages;
  const { open } = window;
  const value: typeof open = (given, target, ...rest) => {
    const url = pages.urlOf(given);
    const isBlank = !given || `${given}` === 'about:blank';
    if (!pages.isOn || NO_POPUP.includes(target ?? '') || !(url || isBlank))
      return open.call(window, given, target, ...rest);
    const popup = open.call(window, 'about:blank', target, ...rest);
    if (!popup) return null;
    const visitor: Visitor = {
      leaveFor: (href) => popup.location.replace(href),
      document: () => popup.document,
      source: () => popup,
    };
    if (url) void pages.visit(visitor, url);
    return url ? popup : standInFor(popup, visitor, pages);
  };
  return patchProperty(window, 'open', { value });
}

function standInFor(popup: Window, visitor: Visitor, pages: PagesOfMocks): Window {
  const going =
    (way: 'assign' | 'replace') =>
    (given: string | URL): void => {
      const url = pages.urlOf(given);
      if (url) void pages.visit(visitor, url);
      // Of a window on another origin, only "href" and "replace" may be used.
      else if (way === 'assign') popup.location.href = `${given}`;
      else popup.location.replace(given);
    };
  const [assign, replace] = [going('assign'), going('replace')];
  const location = forwardingTo(() => popup.location, { assign, replace }, { href: assign });
  return forwardingTo(() => popup, { location }, { location: assign });
}

/** The proxy's own target is empty, since a proxy may not misreport what a window or a location has for good. */
function forwardingTo<Real extends object>(
  real: () => Real,
  values: Record<PropertyKey, unknown>,
  setters: Record<PropertyKey, (value: string) => void>,
): Real {
  return new Proxy({} as Real, {
    get: (_, name) => {
      const value: unknown = Object.hasOwn(values, name) ? values[name] : Reflect.get(real(), name);
      return typeof value === 'function' && !value.prototype ? value.bind(real()) : value;
    },
    set: (_, name, value) =>
      Object.hasOwn(setters, name) ? (setters[name](value), true) : Reflect.set(real(), name, value),
    has: (_, name) => name in real(),
  });
}

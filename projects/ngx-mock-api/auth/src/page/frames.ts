import { STATUS_FRAME_PATH } from '../provider/keycloak';
import { urlWith } from '../provider/parameters';
import type { PagesOfMocks, Visitor } from './pages-of-mocks';
import { patchProperty } from './patch-property';

/** Catches a frame as it is given a page of the mocks. It stays blank, unless that page redirects it. Returns the undos. */
export function catchFrames(pages: PagesOfMocks): (() => void)[] {
  const { prototype } = pages.window.HTMLIFrameElement;
  const { setAttribute } = prototype;
  const src = Object.getOwnPropertyDescriptor(prototype, 'src');
  const visitors = new WeakMap<HTMLIFrameElement, Visitor>();

  const isCaught = (frame: HTMLIFrameElement, given: unknown): boolean => {
    const url = pages.urlOf(given);
    if (!url) return false;
    const visitor = visitors.get(frame) ?? {
      leaveFor: (target: string) => setAttribute.call(frame, 'src', target),
      source: () => frame.contentWindow,
    };
    visitors.set(frame, visitor);
    const visited = pages.visit(visitor, url);
    if (!url.pathname.endsWith(STATUS_FRAME_PATH)) return true;
    relayMessages(frame, url, pages);
    // A blank frame has fired its own before the client listens.
    void visited.then(() => frame.dispatchEvent(new Event('load')));
    return true;
  };
  function setSrc(this: HTMLIFrameElement, value: string): void {
    if (!isCaught(this, value)) src?.set?.call(this, value);
  }
  function setOwnAttribute(this: HTMLIFrameElement, name: string, value: string): void {
    if (`${name}`.toLowerCase() !== 'src' || !isCaught(this, value)) setAttribute.call(this, name, value);
  }
  return [
    patchProperty(prototype, 'src', { ...src, set: setSrc }),
    patchProperty(prototype, 'setAttribute', { value: setOwnAttribute }),
  ];
}

/** A blank frame has the app's origin, so the browser would drop what is posted to it for the provider's. */
function relayMessages(frame: HTMLIFrameElement, url: URL, pages: PagesOfMocks): void {
  const get = (): Window | null => {
    const window: Window | null = Reflect.get(Object.getPrototypeOf(frame), 'contentWindow', frame);
    const postMessage = async (message: unknown): Promise<void> => {
      const page = await pages.load(new URL(urlWith(url.href, { message: `${message}` })));
      if (page.kind === 'message') pages.tell(page, url, window);
    };
    return window && Object.assign(window, { postMessage });
  };
  Object.defineProperty(frame, 'contentWindow', { get, configurable: true });
}

import type { Network } from './network';
import { pictureFor } from './picture-source';

/** What the app has set, while the image shows something else. */
interface Source {
  readonly text: string;
  readonly url: URL;
}

/** An app that takes a made-up picture for a file's name puts its folder before it. */
const MADE_UP_AT_THE_END = /.(data:image\/svg\+xml;base64,[\w+/=]+)(\?.*|\.\w+)?$/;
const PATCHED = ['src', 'setAttribute', 'getAttribute', 'removeAttribute'] as const;

/** Catches a `src` before the browser asks for it. The app reads back what it has set. Returns the undo. */
export function patchImages(network: Network): () => void {
  const { prototype } = HTMLImageElement;
  const before = PATCHED.map((name) => [name, Object.getOwnPropertyDescriptor(prototype, name)] as const);
  const { get: getSrc, set: setSrc } = Object.getOwnPropertyDescriptor(prototype, 'src') as PropertyDescriptor;
  const { setAttribute, getAttribute, removeAttribute } = prototype;
  const sources = new WeakMap<HTMLImageElement, Source>();
  const isSrc = (name: unknown): boolean => `${name}`.toLowerCase() === 'src';

  const load = (image: HTMLImageElement, given: unknown, setReal: (text: unknown) => void): void => {
    const text = `${given}`;
    const url = text.trim() ? network.urlToMock(text) : undefined;
    sources.delete(image);
    const madeUp = MADE_UP_AT_THE_END.exec(text)?.[1];
    if (madeUp) {
      sources.set(image, { text, url: new URL(madeUp) });
      return setReal(madeUp);
    }
    if (!url || !(network.browser.mayMatch('GET', url) || network.browser.isBelowApi(url))) return setReal(given);
    const source = { text, url };
    sources.set(image, source);
    void pictureFor(url, network).then((picture) => {
      if (sources.get(image) !== source) return;
      if (!picture) sources.delete(image);
      setReal(picture ?? given);
    });
  };

  const patches: ThisType<HTMLImageElement> & Pick<HTMLImageElement, (typeof PATCHED)[number]> = {
    get src(): string {
      return sources.get(this)?.url.href ?? getSrc?.call(this);
    },
    set src(given: string) {
      load(this, given, (text) => setSrc?.call(this, text));
    },
    setAttribute(name, given) {
      if (isSrc(name)) load(this, given, (text) => setAttribute.call(this, name, text as string));
      else setAttribute.call(this, name, given);
    },
    getAttribute(name) {
      return (isSrc(name) ? sources.get(this)?.text : undefined) ?? getAttribute.call(this, name);
    },
    removeAttribute(name) {
      if (isSrc(name)) sources.delete(this);
      removeAttribute.call(this, name);
    },
  };
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(patches));
  return () => {
    // One that another app's patch stands on stays in place, and lets everything through.
    if (prototype.setAttribute !== patches.setAttribute) return;
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(prototype, name, descriptor);
      else Reflect.deleteProperty(prototype, name);
    }
  };
}

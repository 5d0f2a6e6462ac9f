const PANEL = 'ngx-mock-api-devtools';

/** Those that match and can be seen, also inside open shadow roots. */
export function visible<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return rootsIn(within).flatMap((root) => [...root.querySelectorAll<Found>(selector)].filter(isVisible));
}

export function isVisible(element: Element): boolean {
  const { width, height, right, bottom } = element.getBoundingClientRect();
  // Text for screen readers is one pixel large, or far off the page.
  const hasRoom = width > 1 && height > 1 && right + scrollX > 0 && bottom + scrollY > 0;
  return hasRoom && element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}

export function visibleTexts(within: ParentNode = document.body): Text[] {
  return rootsIn(within).flatMap((root) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts: Text[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    return texts.filter((text) => text.data.trim() && isTextVisible(text));
  });
}

/** On one line, and short enough for a message. */
export function excerptOf(text: string, length = 100): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

function isTextVisible(text: Text): boolean {
  let box = text.parentElement ?? (text.parentNode as ShadowRoot).host;
  while (box.parentElement && getComputedStyle(box).display === 'contents') box = box.parentElement;
  return isVisible(box);
}

function rootsIn(within: ParentNode): ParentNode[] {
  const hosts = [...(within instanceof Element ? [within] : []), ...within.querySelectorAll(`:not(${PANEL})`)];
  return [within, ...hosts.flatMap(({ shadowRoot }) => (shadowRoot ? rootsIn(shadowRoot) : []))];
}

const WATCHED: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeFilter: ['open', 'aria-hidden', 'inert'],
};

/**
 * Keeps an element usable, whatever the app opens, and returns the undo. `layer` is the popover within it. A modal
 * `<dialog>` makes all outside itself inert, so the element moves into the topmost one for as long as that is open.
 */
export function keepInReach(host: HTMLElement, layer: HTMLElement, onPageChange: () => void): () => void {
  const document = host.ownerDocument;
  const usualHome = (): Element => document.body ?? document.documentElement;
  // jsdom has no top layer, and so nothing that could cover it.
  if (!layer.showPopover) {
    usualHome().append(host);
    return () => host.remove();
  }

  const restoreScrolling = rememberScrolling(layer);
  const observer = new MutationObserver((records) => {
    for (const { target, attributeName } of records) if (attributeName === 'open') noteIfModal(target);
    settle();
  });
  let modals: Element[] = [];

  function noteIfModal(target: EventTarget): void {
    if (!(target instanceof HTMLDialogElement) || !target.matches(':modal') || modals.includes(target)) return;
    modals.push(target);
    observer.observe(target.getRootNode(), WATCHED);
  }

  /** In the top layer, what was shown last is on top. */
  function raise(): void {
    if (!host.isConnected) return;
    if (layer.matches(':popover-open')) layer.hidePopover();
    layer.showPopover();
    restoreScrolling();
  }

  function settle(): void {
    modals = modals.filter((modal) => modal.matches(':modal'));
    const home = modals.at(-1) ?? usualHome();
    if (host.parentNode !== home) home.append(host);
    if (!layer.matches(':popover-open')) raise();
    // Libraries put these on everything beside their own dialog.
    for (const name of ['aria-hidden', 'inert']) host.removeAttribute(name);
    onPageChange();
  }

  /** Only the focus tells of a dialog in a shadow root. */
  function onFocus(event: Event): void {
    event.composedPath().reverse().forEach(noteIfModal);
    settle();
  }

  function onToggle(event: Event): void {
    if ((event as ToggleEvent).newState === 'open' && (event.target as HTMLElement).popover) raise();
  }

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  document.addEventListener('focusin', onFocus, options);
  document.addEventListener('toggle', onToggle, options);
  observer.observe(document, WATCHED);
  document.querySelectorAll('dialog').forEach(noteIfModal);
  settle();
  return () => {
    listening.abort();
    observer.disconnect();
    host.remove();
  };
}

/** An element that is moved forgets how far it was scrolled. The returned function puts that back. */
function rememberScrolling(layer: HTMLElement): () => void {
  const offsets = new WeakMap<EventTarget, number>();
  const onScroll = ({ target }: Event): void => void offsets.set(target as Element, (target as Element).scrollTop);
  layer.addEventListener('scroll', onScroll, { capture: true, passive: true });
  return () => {
    for (const scroller of layer.querySelectorAll('.scrolls')) scroller.scrollTop = offsets.get(scroller) ?? 0;
  };
}

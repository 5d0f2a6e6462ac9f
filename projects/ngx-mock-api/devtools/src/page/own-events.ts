/** They would set off the app's shortcuts, or count as input in the dialog that the panel has moved into. */
const STOPPED_ON_THE_WAY_UP = [
  ...['keydown', 'keyup', 'keypress', 'input', 'paste', 'copy', 'focusout', 'dblclick', 'wheel'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchmove', 'touchend'],
];
/** Overlays and focus traps capture these at the document, to close or to take the focus back. */
const STOPPED_ON_THE_WAY_DOWN = ['click', 'auxclick', 'contextmenu', 'focus', 'focusin'];

/** Keeps what happens in the panel from the app's listeners, and returns the undo. */
export function keepEventsInside(host: HTMLElement, layer: HTMLElement): () => void {
  const window = host.ownerDocument.defaultView;
  const intercept = (event: Event): void => {
    const path = event.composedPath();
    if (!path.includes(host)) return;
    event.stopPropagation();
    // This one stays in the shadow root. It is no MouseEvent, so only the real click submits a form or ticks a box.
    if (event.type === 'click') path[0].dispatchEvent(new Event('click', { bubbles: true }));
  };
  for (const type of STOPPED_ON_THE_WAY_UP) {
    layer.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
  for (const type of STOPPED_ON_THE_WAY_DOWN) window?.addEventListener(type, intercept, true);
  return () => {
    for (const type of STOPPED_ON_THE_WAY_DOWN) window?.removeEventListener(type, intercept, true);
  };
}

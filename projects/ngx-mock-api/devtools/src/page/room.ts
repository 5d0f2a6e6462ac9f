import type { Place } from './place';

type Undo = () => void;

/** What Angular Material centres its dialogs and snack bars in. */
const MATERIAL_WRAPPER = 'cdk-global-overlay-wrapper';
const GAP = 16;

export function hasDialog(host: HTMLElement): boolean {
  return !!host.closest('dialog') || host.ownerDocument.getElementsByClassName(MATERIAL_WRAPPER).length > 0;
}

/** Has the page and its dialogs make way for the docked panel. */
export class Room {
  readonly #host: HTMLElement;
  #madeFor: readonly unknown[] = [];
  #undos: Undo[] = [];

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  /** Cheap where nothing has changed, since it is called at each change of the page. */
  make(side: Place['side'], size: number): void {
    const document = this.#host.ownerDocument;
    const dialog = this.#host.closest('dialog');
    const wrappers = [...document.getElementsByClassName(MATERIAL_WRAPPER)] as HTMLElement[];
    const wanted = [side, size, dialog, ...wrappers];
    if (wanted.length === this.#madeFor.length && wanted.every((part, at) => part === this.#madeFor[at])) return;
    this.giveBack();
    this.#madeFor = wanted;
    const panes = wrappers.flatMap((wrapper) => wrapper.querySelector<HTMLElement>('.cdk-overlay-pane') ?? []);
    const padding = { [`padding-${side}`]: `${size}px` };
    this.#undos = [
      restyle(document.documentElement, { ...padding, [`scroll-padding-${side}`]: `${size}px` }),
      ...wrappers.map((wrapper) => restyle(wrapper, { ...padding, 'box-sizing': 'border-box' })),
      ...panes.map((pane) => restyle(pane, limitOf(pane, side, size))),
      ...(dialog ? [restyle(dialog, { [side]: `${size}px`, ...limitOf(dialog, side, size) })] : []),
      ...(side === 'bottom' ? [lengthen(document, size)] : []),
    ];
  }

  giveBack(): void {
    for (const undo of this.#undos) undo();
    this.#undos = [];
    this.#madeFor = [];
  }
}

/** Has a large dialog scroll in what is left of the window. A percentage is not kept, since Material's parts inherit it in vain. */
function limitOf(dialog: HTMLElement, side: Place['side'], size: number): Record<string, string> {
  const [limit, whole] = side === 'bottom' ? ['max-height', '100dvh'] : ['max-width', '100vw'];
  const own = getComputedStyle(dialog).getPropertyValue(limit);
  const left = `${whole} - ${size + GAP}px`;
  return { [limit]: /none|%/.test(own) ? `calc(${left})` : `min(${own}, ${left})` };
}

/** Padding does not lengthen a page whose content overflows `html { height: 100% }`. This does, and moves nothing. */
function lengthen(document: Document, size: number): Undo {
  const spacer = document.createElement('ngx-mock-api-spacer');
  spacer.style.cssText = `position: absolute; display: block; width: 1px; height: ${size}px; visibility: hidden`;
  document.body?.append(spacer);
  return () => spacer.remove();
}

function restyle({ style }: HTMLElement, values: Readonly<Record<string, string>>): Undo {
  const before = Object.keys(values).map((name) => [name, style.getPropertyValue(name)]);
  for (const [name, value] of Object.entries(values)) style.setProperty(name, value);
  return () => {
    for (const [name, value] of before) style.setProperty(name, value);
  };
}

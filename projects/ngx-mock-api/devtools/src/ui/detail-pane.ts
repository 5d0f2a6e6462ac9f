import { button, element, fill } from './dom';

export interface Detail {
  readonly title: string;
  readonly nodes: readonly Node[];
  readonly refresh?: () => void;
}

/** The opened item, beside its list. */
export class DetailPane {
  readonly #list: HTMLElement;
  readonly #back: HTMLElement;
  readonly node = element('section', { class: 'detail scrolls', 'aria-label': 'Details', tabindex: 0, hidden: '' });
  #detail?: Detail;

  constructor(list: HTMLElement, onBack: () => void) {
    this.#list = list;
    this.#back = button('Back', onBack, { class: 'small' });
  }

  get isOpen(): boolean {
    return !!this.#detail;
  }

  open(detail: Detail): void {
    this.#detail = detail;
    this.node.hidden = false;
    const heading = element(
      'div',
      { class: 'line heading' },
      element('h3', { class: 'code' }, detail.title),
      this.#back,
    );
    fill(this.node, heading, ...detail.nodes);
    this.node.scrollTop = 0;
    // At phone width the detail takes the list's place.
    if (!this.#list.offsetParent) this.node.focus();
  }

  close(): void {
    this.#detail = undefined;
    this.node.hidden = true;
    fill(this.node);
  }

  refresh(): void {
    this.#detail?.refresh?.();
  }
}

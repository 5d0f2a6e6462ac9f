import { button, element, fill } from '../ui/dom';

export interface Cell {
  readonly text: string;
  readonly class: string;
}

export interface Detail {
  readonly title: string;
  readonly nodes: readonly Node[];
  readonly refresh: () => void;
}

/** What a tab lists, and what an item opens to. */
export interface Listing<Item> {
  readonly whenEmpty: string;
  items(): readonly Item[];
  cellsOf(item: Item): readonly Cell[];
  standsOut?(item: Item): boolean;
  detailOf(item: Item): Detail;
}

interface Row {
  readonly node: HTMLLIElement;
  readonly button: HTMLButtonElement;
  text: string;
}

/** A filtered list beside the open item. It changes only the rows that differ, so focus and scrolling stay put. */
export class ListView<Item> {
  readonly #listing: Listing<Item>;
  readonly #rows = new Map<Item, Row>();
  readonly #list = element('ul', { onkeydown: (event) => this.#moveFocus(event as KeyboardEvent) });
  readonly #empty = element('p', { class: 'empty' });
  readonly #detail = element('section', { class: 'detail', 'aria-label': 'Details', tabindex: 0, hidden: '' });
  readonly node = element(
    'div',
    { class: 'view', role: 'tabpanel' },
    element('div', { class: 'list' }, this.#list, this.#empty),
    this.#detail,
  );
  #opened?: { readonly item: Item; readonly detail: Detail };
  #tabStop?: Row;

  constructor(listing: Listing<Item>) {
    this.#listing = listing;
  }

  refresh(filter: string): void {
    const words = filter.toLowerCase().split(/\s+/);
    const items = this.#listing.items();
    const shown = items
      .map((item) => this.#rowOf(item))
      .filter(({ text }) => words.every((word) => text.includes(word)));
    const [kept, keptNodes] = [new Set(items), new Set<Element>(shown.map(({ node }) => node))];
    for (const item of this.#rows.keys()) if (!kept.has(item)) this.#rows.delete(item);
    for (const node of [...this.#list.children]) if (!keptNodes.has(node)) node.remove();
    let next = this.#list.firstElementChild;
    for (const { node } of shown) {
      if (node === next) next = node.nextElementSibling;
      else this.#list.insertBefore(node, next);
    }
    if (!this.#tabStop || !keptNodes.has(this.#tabStop.node)) this.#setTabStop(shown[0]);
    this.#empty.hidden = shown.length > 0;
    this.#empty.textContent = items.length ? 'Nothing matches the filter.' : this.#listing.whenEmpty;
    if (this.#opened && !items.length) this.#open(undefined);
    this.#opened?.detail.refresh();
  }

  /** Says whether an item was open. */
  closeDetail(): boolean {
    if (!this.#opened) return false;
    this.#open(undefined);
    this.#tabStop?.button.focus();
    return true;
  }

  #rowOf(item: Item): Row {
    const row = this.#rows.get(item) ?? this.#createRow(item);
    const cells = this.#listing.cellsOf(item);
    const text = cells
      .map((cell) => cell.text)
      .join(' ')
      .toLowerCase();
    if (text !== row.text) {
      row.text = text;
      row.button.classList.toggle('unhandled', !!this.#listing.standsOut?.(item));
      fill(row.button, ...cells.map((cell) => element('span', { class: cell.class }, `${cell.text} `)));
    }
    return row;
  }

  #createRow(item: Item): Row {
    const opener = button('', () => this.#open(item), {
      class: 'row',
      tabindex: -1,
      onfocus: () => this.#setTabStop(row),
    });
    const row = { node: element('li', {}, opener), button: opener, text: '' };
    this.#rows.set(item, row);
    return row;
  }

  #open(item: Item | undefined): void {
    this.#list.querySelector('[aria-current]')?.removeAttribute('aria-current');
    this.#opened = item === undefined ? undefined : { item, detail: this.#listing.detailOf(item) };
    this.#detail.hidden = !this.#opened;
    if (!this.#opened) return fill(this.#detail);
    const { title, nodes } = this.#opened.detail;
    const close = button('Back', () => this.closeDetail());
    fill(
      this.#detail,
      element('div', { class: 'line heading' }, element('h3', { class: 'code' }, title), close),
      ...nodes,
    );
    this.#rows.get(this.#opened.item)?.button.setAttribute('aria-current', 'true');
    this.#detail.scrollTop = 0;
    // At phone width the detail takes the list's place.
    if (!this.#list.offsetParent) this.#detail.focus();
  }

  /** The list is one stop for Tab, however long it is. Arrows move within it. */
  #setTabStop(row: Row | undefined): void {
    if (this.#tabStop) this.#tabStop.button.tabIndex = -1;
    this.#tabStop = row;
    if (row) row.button.tabIndex = 0;
  }

  #moveFocus(event: KeyboardEvent): void {
    const current = this.#tabStop?.node;
    const targets: Record<string, Element | null | undefined> = {
      ArrowDown: current?.nextElementSibling,
      ArrowUp: current?.previousElementSibling,
      Home: this.#list.firstElementChild,
      End: this.#list.lastElementChild,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    targets[event.key]?.querySelector('button')?.focus();
  }
}

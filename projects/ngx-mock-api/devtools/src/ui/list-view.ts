import { type Detail, DetailPane } from './detail-pane';
import { button, element, fill } from './dom';
import { RovingFocus } from './roving-focus';
import { matcherOf } from './text';

export interface Cell {
  readonly text: string;
  readonly class: string;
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
  readonly #list = element('ul');
  readonly #focus = new RovingFocus(this.#list, 'button');
  readonly #empty = element('p', { class: 'empty' });
  readonly #scroller = element('div', { class: 'list scrolls' }, this.#list, this.#empty);
  readonly #pane = new DetailPane(this.#scroller, () => this.closeDetail());
  readonly node = element('div', { class: 'view' }, this.#scroller, this.#pane.node);
  #opened?: Row;

  constructor(listing: Listing<Item>) {
    this.#listing = listing;
  }

  refresh(filter: string): void {
    const matches = matcherOf(filter);
    const items = this.#listing.items();
    const shown = items.map((item) => this.#rowOf(item)).filter(({ text }) => matches(text));
    const kept = new Set(items);
    for (const item of this.#rows.keys()) if (!kept.has(item)) this.#rows.delete(item);
    this.#show(shown.map(({ node }) => node));
    this.#focus.refresh();
    this.#empty.hidden = shown.length > 0;
    this.#empty.textContent = items.length ? 'Nothing matches the filter.' : this.#listing.whenEmpty;
    if (!items.length) this.#pane.close();
    this.#pane.refresh();
  }

  /** Says whether an item was open. */
  closeDetail(): boolean {
    if (!this.#pane.isOpen) return false;
    this.#pane.close();
    this.#markOpened(undefined);
    this.#focus.focus();
    return true;
  }

  #show(nodes: readonly Element[]): void {
    const wanted = new Set(nodes);
    for (const node of [...this.#list.children]) if (!wanted.has(node)) node.remove();
    let next = this.#list.firstElementChild;
    for (const node of nodes) {
      if (node === next) next = node.nextElementSibling;
      else this.#list.insertBefore(node, next);
    }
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
      fill(row.button, ...cells.map(nodeOf));
    }
    return row;
  }

  #createRow(item: Item): Row {
    const open = (): void => {
      this.#markOpened(row);
      this.#pane.open(this.#listing.detailOf(item));
    };
    const opener = button('', open, { class: 'row', tabindex: -1 });
    const row = { node: element('li', {}, opener), button: opener, text: '' };
    this.#rows.set(item, row);
    return row;
  }

  #markOpened(row: Row | undefined): void {
    this.#opened?.button.removeAttribute('aria-current');
    this.#opened = row;
    row?.button.setAttribute('aria-current', 'true');
  }
}

/** An origin is set apart, since it is the same in most rows and would leave a narrow list no room for the path. */
function nodeOf(cell: Cell): Node {
  const [origin = ''] = /^[a-z]+:\/\/[^/]+(?=\/)/.exec(cell.text) ?? [];
  const lead = origin && element('span', { class: 'origin' }, origin);
  return element('span', { class: cell.class }, lead, `${cell.text.slice(origin.length)} `);
}

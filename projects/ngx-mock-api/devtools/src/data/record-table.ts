import { isObject } from 'ngx-mock-api/internal';
import { element, fill, whenChanged } from '../ui/dom';
import { RovingFocus } from '../ui/roving-focus';

const MOST_COLUMNS = 12;
const LONGEST_CELL = 100;
/** The one column of a list of plain values. */
const VALUE = 'value';

/** One page of records. The first cell of each is the button that opens it. */
export class RecordTable {
  readonly #head = element('tr');
  readonly #body = element('tbody');
  readonly #focus = new RovingFocus(this.#body, 'button');
  readonly #onOpen: (row: unknown) => void;
  readonly node = element('table', { 'aria-label': 'Records' }, element('thead', {}, this.#head), this.#body);
  #rows: readonly unknown[] = [];
  #idKey?: string;
  readonly #drawIfChanged = whenChanged(() => this.#draw());

  constructor(onOpen: (row: unknown) => void) {
    this.#onOpen = onOpen;
  }

  show(rows: readonly unknown[], idKey: string | undefined, opened: unknown): void {
    this.#rows = rows;
    this.#idKey = idKey;
    this.#drawIfChanged(idKey, ...rows);
    this.node.hidden = !rows.length;
    rows.forEach((row, at) => this.#body.children[at].setAttribute('aria-current', `${row === opened}`));
  }

  focus(): void {
    this.#focus.focus();
  }

  /** The app may write while the keyboard is in the table, so the focus stays at its place. */
  #draw(): void {
    const buttons = (): HTMLElement[] => [...this.#body.querySelectorAll('button')];
    const place = buttons().findIndex(({ tabIndex }) => tabIndex === 0);
    const hadFocus = this.#body.matches(':focus-within');
    const columns = columnsOf(this.#rows, this.#idKey);
    fill(this.#head, ...columns.map((name) => element('th', { scope: 'col' }, name.slice(0, LONGEST_CELL) || '""')));
    fill(this.#body, ...this.#rows.map((row) => this.#lineOf(row, columns)));
    this.#focus.refresh(buttons()[place]);
    if (hadFocus) this.focus();
  }

  #lineOf(row: unknown, columns: readonly string[]): Node {
    const members = isObject(row) ? row : { [VALUE]: row };
    const [first, ...others] = columns.map((name) => (Object.hasOwn(members, name) ? textOf(members[name]) : ''));
    const opener = element('button', { type: 'button', tabindex: -1 }, first || '–');
    const onclick = (): void => {
      this.#focus.focus(opener);
      this.#onOpen(row);
    };
    return element('tr', { onclick }, element('td', {}, opener), ...others.map((text) => element('td', {}, text)));
  }
}

function columnsOf(rows: readonly unknown[], idKey: string | undefined): string[] {
  const names = new Set(rows.flatMap((row) => (isObject(row) ? Object.keys(row) : VALUE)));
  const ordered = idKey !== undefined && names.has(idKey) ? new Set([idKey, ...names]) : names;
  return ordered.size ? [...ordered].slice(0, MOST_COLUMNS) : [VALUE];
}

function textOf(value: unknown): string {
  return (typeof value === 'string' ? value : JSON.stringify(value)).slice(0, LONGEST_CELL);
}

import { counted } from 'ngx-mock-api/internal';
import { element } from './dom';
import { RovingFocus } from './roving-focus';
import { clipped } from './text';

type Entry = readonly [key: string, value: unknown];

/** The lines that are unfolded at first, and those that one step adds of a long list. */
const FIRST_LINES = 24;
const BATCH = 100;
const LONGEST_TEXT = 2000;
const LONGEST_SUMMARY = 80;

/** An object or a list as a tree that folds. Only what is unfolded is drawn, so its size does not matter. */
export class JsonTree {
  readonly node: HTMLElement;
  readonly #focus: RovingFocus;
  /** What each item holds that can be unfolded. */
  readonly #branches = new WeakMap<Element, object>();
  /** What Enter or a click does on an item. */
  readonly #actions = new WeakMap<Element, () => void>();

  constructor(value: object, label: string) {
    this.node = element('ul', {
      class: 'tree',
      role: 'tree',
      'aria-label': label,
      onclick: ({ target }) => this.#onClick(target as Element),
      onkeydown: (event) => this.#onKey(event as KeyboardEvent),
    });
    this.#focus = new RovingFocus(this.node, 'li');
    this.#append(this.node, Object.entries(value));
    this.#unfoldFirstLines();
    this.#focus.refresh();
  }

  /** Level by level, so that the outline shows before any depth. */
  #unfoldFirstLines(): void {
    const items = [...this.node.children];
    for (const item of items) {
      const branch = this.#branches.get(item);
      if (!branch || items.length + Object.keys(branch).length > FIRST_LINES) continue;
      this.#toggle(item);
      items.push(...(item.lastElementChild?.children ?? []));
    }
  }

  #append(group: Element, entries: readonly Entry[]): void {
    group.append(...entries.slice(0, BATCH).map((entry) => this.#itemOf(entry)));
    if (entries.length <= BATCH) return;
    const more = treeItem(`Show more of the other ${(entries.length - BATCH).toLocaleString('en')}`);
    more.className = 'more';
    this.#actions.set(more, () => {
      this.#append(group, entries.slice(BATCH));
      this.#focus.focus(more.nextElementSibling as HTMLElement);
      more.remove();
    });
    group.append(more);
  }

  #itemOf([key, value]: Entry): HTMLElement {
    const name = `${clipped(key, LONGEST_TEXT)}: `;
    if (!isBranch(value)) {
      return treeItem(name, element('span', { class: typeof value }, clipped(JSON.stringify(value), LONGEST_TEXT)));
    }
    const item = treeItem(name, element('span', { class: 'muted' }, summaryOf(value)));
    item.setAttribute('aria-expanded', 'false');
    this.#branches.set(item, value);
    this.#actions.set(item, () => this.#toggle(item));
    return item;
  }

  #toggle(item: Element): void {
    const branch = this.#branches.get(item) as object;
    const summary = item.firstElementChild?.lastElementChild as Element;
    const unfolds = item.getAttribute('aria-expanded') === 'false';
    item.setAttribute('aria-expanded', `${unfolds}`);
    summary.textContent = unfolds && !Array.isArray(branch) ? '' : summaryOf(branch);
    if (!unfolds) return item.lastElementChild?.remove();
    this.#append(item.appendChild(element('ul', { role: 'group' })), Object.entries(branch));
  }

  /** A click beside the children of an item is none on that item. */
  #onClick(target: Element): void {
    const item = target.closest('li > div')?.parentElement;
    if (item) this.#actions.get(item)?.();
  }

  #onKey(event: KeyboardEvent): void {
    const item = event.target as HTMLElement;
    const state = item.getAttribute('aria-expanded');
    const toggling = ['Enter', ' ', state === 'true' && 'ArrowLeft', state === 'false' && 'ArrowRight'];
    if (toggling.includes(event.key)) this.#actions.get(item)?.();
    else if (event.key === 'ArrowRight') this.#focus.focus(item.querySelector('li') ?? item);
    else if (event.key === 'ArrowLeft') this.#focus.focus(item.parentElement?.closest('li') ?? item);
    else return;
    event.preventDefault();
  }
}

/** Whether it is an object or a list with anything in it. */
export function isBranch(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0;
}

function treeItem(...line: (Node | string)[]): HTMLElement {
  return element('li', { role: 'treeitem', tabindex: -1 }, element('div', {}, ...line));
}

/** The first values of an object, by which a record is known without unfolding it. */
function summaryOf(branch: object): string {
  if (Array.isArray(branch)) return `[${counted(branch.length, 'item')}]`;
  let text = '';
  for (const [key, value] of Object.entries(branch)) {
    text += `${text && ', '}${key}: ${isBranch(value) ? '…' : JSON.stringify(value)}`;
    if (text.length > LONGEST_SUMMARY) return `{ ${text.slice(0, LONGEST_SUMMARY)}… }`;
  }
  return `{ ${text} }`;
}

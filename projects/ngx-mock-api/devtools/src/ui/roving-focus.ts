/** Makes a list one stop for Tab, however long it is. The arrows, Home and End move within it. */
export class RovingFocus {
  readonly #list: HTMLElement;
  readonly #selector: string;
  #stop?: HTMLElement;

  /** `selector` finds what takes the focus, in order. Each of those starts with a tabindex of -1. */
  constructor(list: HTMLElement, selector: string) {
    this.#list = list;
    this.#selector = selector;
    list.addEventListener('keydown', (event) => this.#onKey(event));
    list.addEventListener('click', ({ target }) => this.#setStop(this.#itemAt(target) ?? this.#stop));
  }

  /** To be called when items have come or gone. Where the stop has gone, `successor` or the first item is the next. */
  refresh(successor?: HTMLElement): void {
    if (!this.#list.contains(this.#stop ?? null)) this.#setStop(successor ?? this.#items()[0]);
  }

  focus(item = this.#stop): void {
    this.#setStop(item);
    item?.focus();
  }

  #items(): HTMLElement[] {
    return [...this.#list.querySelectorAll<HTMLElement>(this.#selector)];
  }

  #itemAt(target: EventTarget | null): HTMLElement | null {
    return (target as Element).closest(this.#selector);
  }

  #setStop(item: HTMLElement | undefined): void {
    if (this.#stop) this.#stop.tabIndex = -1;
    this.#stop = item;
    if (item) item.tabIndex = 0;
  }

  #onKey(event: KeyboardEvent): void {
    const items = this.#items();
    const at = items.indexOf(this.#itemAt(event.target) as HTMLElement);
    const positions: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: items.length - 1 };
    if (!(event.key in positions)) return;
    event.preventDefault();
    this.focus(items[positions[event.key]] ?? items[at]);
  }
}

import { Subscription } from 'rxjs';
import type { Context } from './context';
import { addStyles, button, element } from '../ui/dom';
import { callsListing } from './calls-listing';
import { ListView } from './list-view';
import { PANEL_STYLES } from './panel-styles';
import { routesListing } from './routes-listing';
import { overridesBar, toolbar } from './toolbar';

/** A burst of calls is drawn this often. */
const REFRESH_MS = 50;

interface Tab {
  readonly button: HTMLButtonElement;
  readonly view: Pick<ListView<unknown>, 'node' | 'refresh' | 'closeDetail'>;
}

export class Panel {
  readonly #context: Context;
  isOpen = false;
  readonly #node: HTMLElement;
  readonly #filter = element('input', {
    type: 'search',
    placeholder: 'Filter',
    'aria-label': 'Filter',
    oninput: () => this.refresh(),
  });
  readonly #parts: readonly { readonly node: HTMLElement; refresh(): void }[];
  readonly #tabs: readonly Tab[];
  #current: Tab;
  #watching = Subscription.EMPTY;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(context: Context, root: HTMLElement, close: () => void) {
    this.#context = context;
    this.#tabs = [
      this.#tab('Calls', new ListView(callsListing(context))),
      this.#tab('Routes', new ListView(routesListing(context))),
    ];
    this.#current = this.#tabs[0];
    this.#parts = [toolbar(context, close), overridesBar(context, () => this.#current.button.focus())];
    const tabList = element(
      'div',
      { class: 'line', role: 'tablist', onkeydown: (event) => this.#switchByArrow(event as KeyboardEvent) },
      ...this.#tabs.map((tab) => tab.button),
    );
    const onkeydown = (event: Event): void => {
      if ((event as KeyboardEvent).key === 'Escape' && !this.#current.view.closeDetail()) close();
    };
    this.#node = element(
      'section',
      { class: 'panel', 'aria-label': 'Mock API panel', hidden: '', onkeydown },
      ...this.#parts.map(({ node }) => node),
      element('div', { class: 'bar' }, tabList, this.#filter),
      ...this.#tabs.map(({ view }) => view.node),
    );
    addStyles(root.getRootNode() as ShadowRoot, PANEL_STYLES);
    root.append(this.#node);
  }

  show(isOpen: boolean): void {
    this.isOpen = isOpen;
    this.#node.hidden = !isOpen;
    this.#watching.unsubscribe();
    if (!isOpen) return;
    const { server, outside } = this.#context;
    this.#watching = server.log.changes.subscribe(() =>
      outside(() => (this.#timer ??= setTimeout(() => this.refresh(), REFRESH_MS))),
    );
    this.refresh();
    this.#current.button.focus();
  }

  refresh(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.isOpen) return;
    for (const part of this.#parts) part.refresh();
    for (const tab of this.#tabs) {
      const isCurrent = tab === this.#current;
      tab.button.setAttribute('aria-selected', `${isCurrent}`);
      tab.button.tabIndex = isCurrent ? 0 : -1;
      tab.view.node.hidden = !isCurrent;
    }
    this.#current.view.refresh(this.#filter.value);
  }

  #tab(name: string, view: Tab['view']): Tab {
    const tab = { view, button: button(name, () => this.#select(tab), { role: 'tab' }) };
    view.node.setAttribute('aria-label', name);
    return tab;
  }

  #select(tab: Tab): void {
    this.#current = tab;
    this.#filter.value = '';
    this.refresh();
    tab.button.focus();
  }

  #switchByArrow({ key }: KeyboardEvent): void {
    const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
    if (step)
      this.#select(this.#tabs[(this.#tabs.indexOf(this.#current) + step + this.#tabs.length) % this.#tabs.length]);
  }
}

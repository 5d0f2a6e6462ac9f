import { untracked } from '@angular/core';
import { fromEvent, merge, Subscription } from 'rxjs';
import { callsListing } from '../calls/calls-listing';
import { routesListing } from '../calls/routes-listing';
import { DataView } from '../data/data-view';
import { changesOfUser, type Context } from '../page/context';
import { addStyles, button, element, type Part } from '../ui/dom';
import { ListView } from '../ui/list-view';
import { CONTENT_STYLES } from './content-styles';
import { Dock } from './dock';
import { Notices } from './notices';
import { PANEL_STYLES } from './panel-styles';
import { overridesBar, toolbar } from './toolbar';
import { userBar } from './user-bar';

/** A burst of calls is drawn this often. */
const REFRESH_MS = 50;

interface Tab {
  readonly button: HTMLButtonElement;
  readonly view: Pick<ListView<unknown>, 'node' | 'refresh' | 'closeDetail'>;
}

export class Panel {
  readonly #context: Context;
  readonly #dock: Dock;
  readonly #node: HTMLElement;
  readonly #filter = element('input', {
    type: 'search',
    placeholder: 'Filter',
    'aria-label': 'Filter',
    oninput: () => this.#refresh(),
  });
  readonly #parts: readonly Part[];
  readonly #tabs: readonly Tab[];
  #current: Tab;
  #watching = Subscription.EMPTY;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(context: Context, root: HTMLElement, close: () => void) {
    this.#context = context;
    this.#dock = new Dock(context.place, root);
    const focus = (): void => this.focus();
    const notices = new Notices(context, focus);
    this.#tabs = [
      this.#tab('Calls', new ListView(callsListing(context))),
      this.#tab('Routes', new ListView(routesListing(context))),
      this.#tab('Data', new DataView(context, notices.offerReload)),
    ];
    this.#current = this.#tabs[0];
    this.#parts = [
      toolbar(context, this.#dock.sideButton, close, notices),
      userBar(context),
      overridesBar(context, focus),
      notices,
    ];
    const tabList = element(
      'div',
      { class: 'line', role: 'tablist', onkeydown: (event) => this.#switchByArrow(event as KeyboardEvent) },
      ...this.#tabs.map((tab) => tab.button),
    );
    const onkeydown = (event: Event): void => {
      if ((event as KeyboardEvent).key !== 'Escape') return;
      // Or the browser would close the app's dialog as well.
      event.preventDefault();
      if (!this.#current.view.closeDetail()) close();
    };
    this.#node = element(
      'section',
      { class: 'panel', 'aria-label': 'Mock API panel', hidden: '', onkeydown },
      this.#dock.handle,
      element(
        'div',
        { class: 'layout' },
        ...this.#parts.map(({ node }) => node),
        element('div', { class: 'bar tabs' }, tabList, this.#filter),
        ...this.#tabs.map(({ view }) => view.node),
      ),
    );
    addStyles(root.getRootNode() as ShadowRoot, PANEL_STYLES + CONTENT_STYLES);
    root.append(this.#node);
  }

  get isOpen(): boolean {
    return !this.#node.hidden;
  }

  open(): void {
    if (this.isOpen) return;
    const { server, steering, outside } = this.#context;
    // Another tab may write to a database.
    const elsewhere = fromEvent(window, 'storage');
    const { log, databases, diagnoses, layers } = server;
    const changes = merge(
      log.changes,
      databases.changes,
      diagnoses.changes,
      layers.scenarioChoices,
      changesOfUser(server),
      elsewhere,
    );
    this.#watching = changes.subscribe(() =>
      outside(() => (this.#timer ??= setTimeout(() => this.#refresh(), REFRESH_MS))),
    );
    this.#watching.add(steering.changes.subscribe(() => outside(() => this.#refresh())));
    this.#node.hidden = false;
    this.#dock.show();
    this.#refresh();
  }

  close(): void {
    this.#node.hidden = true;
    this.#watching.unsubscribe();
    this.#stopTimer();
    this.#dock.hide();
  }

  focus(): void {
    this.#current.button.focus();
  }

  makeRoom(): void {
    this.#dock.makeRoom();
  }

  /** Untracked, since the app may reset the mocks from within an effect. */
  #refresh(): void {
    this.#stopTimer();
    for (const tab of this.#tabs) {
      const isCurrent = tab === this.#current;
      tab.button.setAttribute('aria-selected', `${isCurrent}`);
      tab.button.tabIndex = isCurrent ? 0 : -1;
      tab.view.node.hidden = !isCurrent;
    }
    untracked(() => {
      this.#current.view.refresh(this.#filter.value);
      for (const part of this.#parts) part.refresh();
    });
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #tab(name: string, view: Tab['view']): Tab {
    const tab = { view, button: button(name, () => this.#select(tab), { role: 'tab' }) };
    view.node.setAttribute('role', 'tabpanel');
    view.node.setAttribute('aria-label', name);
    return tab;
  }

  #select(tab: Tab): void {
    this.#current = tab;
    this.#filter.value = '';
    this.#refresh();
    this.focus();
  }

  #switchByArrow({ key }: KeyboardEvent): void {
    if (key !== 'ArrowRight' && key !== 'ArrowLeft') return;
    const at = this.#tabs.indexOf(this.#current) + (key === 'ArrowRight' ? 1 : -1);
    this.#select(this.#tabs[(at + this.#tabs.length) % this.#tabs.length]);
  }
}

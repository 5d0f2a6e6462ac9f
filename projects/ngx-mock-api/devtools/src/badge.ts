import { effect, untracked } from '@angular/core';
import { ɵkeyOf as keyOf } from 'ngx-mock-api';
import { counted, reasonOf, warn } from 'ngx-mock-api/internal';
import { asapScheduler, distinctUntilChanged, map, merge, observeOn, Subscription } from 'rxjs';
import { BADGE_STYLES } from './badge-styles';
import { changesOfUser, type Context } from './page/context';
import { keepInReach } from './page/in-reach';
import { keepEventsInside } from './page/own-events';
import { hasDialog } from './page/room';
import type { Panel } from './panel/panel';
import { addStyles, element, fill } from './ui/dom';

const SHORTCUT = 'Alt+Shift+M';

/** The button that says that mocks are on. It loads and opens the panel. */
export class Badge {
  readonly #context: Context;
  readonly #host: HTMLElement;
  readonly #button = element('button', {
    type: 'button',
    class: 'badge',
    title: SHORTCUT,
    'aria-keyshortcuts': SHORTCUT,
    'aria-expanded': false,
    onclick: () => (this.#panel?.isOpen ? this.#close() : void this.#openAndFocus()),
  });
  readonly #root = element('aside', { class: 'root', popover: 'manual', 'aria-label': 'Mock API' }, this.#button);
  readonly #undo = new Subscription();
  #loading?: Promise<Panel>;
  #panel?: Panel;
  /** Where the focus was when the shortcut took it. */
  #cameFrom?: Element | null;

  constructor(context: Context) {
    const { server, steering, document, place } = context;
    this.#context = context;
    this.#host = document.createElement('ngx-mock-api-devtools');
    const shadow = this.#host.attachShadow({ mode: 'open' });
    addStyles(shadow, BADGE_STYLES);
    shadow.append(this.#root);
    this.#render();

    const onScenario = (): void => {
      server.layers.scenario();
      untracked(() => this.#render());
    };
    const watcher = effect(onScenario, { injector: server.injector });
    const stateOfData = server.databases.changes.pipe(
      map(() => this.#dataWarnings.join()),
      distinctUntilChanged(),
    );
    const onKey = (event: KeyboardEvent): void => this.#onKey(event);
    document.addEventListener('keydown', onKey, true);
    this.#undo.add(() => watcher.destroy());
    this.#undo.add(() => document.removeEventListener('keydown', onKey, true));
    // Later, since the mocks are still being set up when they first tell of their users.
    const user = changesOfUser(server).pipe(observeOn(asapScheduler));
    this.#undo.add(
      merge(steering.changes, stateOfData, server.databases.snapshotChanges, server.diagnoses.changes, user).subscribe(
        () => this.#render(),
      ),
    );
    this.#undo.add(keepEventsInside(this.#host, this.#root));
    this.#undo.add(keepInReach(this.#host, this.#root, () => this.#onPageChange()));
    if (place.value.staysOpen) void this.#open();
  }

  remove(): void {
    this.#undo.unsubscribe();
    this.#panel?.close();
  }

  get #dataWarnings(): string[] {
    const { all, unsaved } = this.#context.server.databases;
    const hasOldData = all.some(({ isOlderThanSeed }) => isOlderThanSeed);
    return [...(unsaved.length ? ['unsaved'] : []), ...(hasOldData ? ['old data'] : [])];
  }

  #onPageChange(): void {
    this.#root.classList.toggle('over-dialog', hasDialog(this.#host));
    this.#panel?.makeRoom();
  }

  async #open(): Promise<void> {
    this.#loading ??= import('./panel/panel').then(
      ({ Panel }) => new Panel(this.#context, this.#root, () => this.#close()),
    );
    try {
      this.#panel = await this.#loading;
    } catch (error) {
      this.#loading = undefined;
      return warn(`The panel could not be loaded (${reasonOf(error)}). Reload the page.`);
    }
    if (this.#undo.closed) return;
    this.#button.setAttribute('aria-expanded', 'true');
    this.#panel.open();
  }

  async #openAndFocus(cameFrom?: Element | null): Promise<void> {
    this.#cameFrom = cameFrom;
    await this.#open();
    this.#panel?.focus();
  }

  #close(): void {
    this.#button.setAttribute('aria-expanded', 'false');
    this.#panel?.close();
    this.#button.focus();
    this.#giveFocusBack();
  }

  /** A dialog's focus trap keeps Tab from getting here, so this key goes to the panel and back. */
  #onKey(event: KeyboardEvent): void {
    if (event.code !== 'KeyM' || !event.altKey || !event.shiftKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const { activeElement } = this.#context.document;
    if (activeElement === this.#host && this.#panel?.isOpen) this.#giveFocusBack();
    else void this.#openAndFocus(activeElement);
  }

  #giveFocusBack(): void {
    if (this.#cameFrom instanceof HTMLElement) this.#cameFrom.focus();
    this.#cameFrom = undefined;
  }

  #render(): void {
    const { server, steering, outside } = this.#context;
    const scenario = untracked(server.layers.scenario);
    const { latency } = steering;
    const forced = new Set(steering.overrides.map(keyOf)).size;
    const accounts = server.accounts.value;
    const faults = server.diagnoses.all.length;
    const tag = (text: string, tone = ''): Node => element('span', { class: `tag ${tone}` }, text);
    outside(() =>
      fill(
        this.#button,
        'Mocks on ',
        scenario && tag(scenario),
        accounts && tag(` ${accounts.signedIn?.username ?? 'signed out'}`),
        latency !== undefined && tag(` ${latency} ms`),
        forced > 0 && tag(` ${counted(forced, 'override')}`, 'warn'),
        server.databases.onlyInMemory.databases.length > 0 && tag(' imported data'),
        faults > 0 && tag(` ${counted(faults, 'value')} to mend`, 'warn'),
        ...this.#dataWarnings.map((warning) => tag(` ${warning}`, 'warn')),
      ),
    );
  }
}

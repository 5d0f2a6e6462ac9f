import { counted } from 'ngx-mock-api/internal';
import type { Context, Database, OfferReload } from '../page/context';
import { DetailPane } from '../ui/detail-pane';
import { button, element, fill, whenChanged } from '../ui/dom';
import { Drafts } from '../ui/drafts';
import { downloadJson } from '../ui/hand-out';
import { RecordEditor } from './record-editor';
import { RecordTable } from './record-table';
import { search } from './search';

const PAGE_SIZE = 50;
const NO_DATABASE = 'There is no database yet. Those of defineDb and openApiBackend show up here at their first use.';

/** The Data tab: one collection of one database at a time, beside the record that is being edited. */
export class DataView {
  readonly #context: Context;
  readonly #databases = new Chooser('Database', () => this.#startOver());
  readonly #members = new Chooser('Collection', () => this.#startOver());
  readonly #count = element('span', { class: 'muted count' });
  readonly #previous = button('‹', () => this.#turn(-1), { class: 'icon', 'aria-label': 'Earlier records' });
  readonly #next = button('›', () => this.#turn(1), { class: 'icon', 'aria-label': 'Later records' });
  readonly #add = button('Add a record', () => this.#edit(undefined).focus());
  readonly #bar = element(
    'div',
    { class: 'bar' },
    this.#databases.node,
    this.#members.node,
    this.#previous,
    this.#next,
    this.#count,
    this.#add,
    button('Download db.json', () => downloadJson('db.json', JSON.stringify(this.#database.asJsonFile(), null, 2))),
    button('Reset this database', () => this.#reset(), { title: 'Restores its seed data' }),
  );
  readonly #table = new RecordTable((row) => this.#edit(row));
  readonly #empty = element('p', { class: 'empty' });
  readonly #scroller = element('div', { class: 'list scrolls' }, this.#table.node, this.#empty);
  readonly #pane = new DetailPane(this.#scroller, () => this.closeDetail());
  readonly node = element(
    'div',
    { class: 'data' },
    this.#bar,
    element('div', { class: 'view' }, this.#scroller, this.#pane.node),
  );
  readonly #drafts = new Drafts<RecordEditor>();
  readonly #offerReload: OfferReload;
  #editor?: RecordEditor;
  #filter = '';
  #page = 0;

  constructor(context: Context, offerReload: OfferReload) {
    this.#offerReload = offerReload;
    this.#context = context;
  }

  refresh(filter = this.#filter): void {
    if (filter !== this.#filter) this.#page = 0;
    this.#filter = filter;
    const { all } = this.#context.server.databases;
    this.#databases.offer(all.map(({ name }, at) => name ?? `Database ${at + 1}`));
    this.#databases.node.hidden = all.length < 2;
    this.#members.offer(all.length ? this.#database.memberNames : []);
    this.#bar.hidden = !all.length;
    this.#add.hidden = this.#member === undefined;
    if (this.#member !== undefined) return this.#showMember(this.#member);
    this.#showRows([], undefined, all.length ? 'This database has no collections.' : NO_DATABASE);
  }

  /** Says whether a record was open. */
  closeDetail(): boolean {
    if (!this.#editor) return false;
    this.#closeEditor();
    this.refresh();
    if (this.#table.node.hidden) this.#add.focus();
    else this.#table.focus();
    return true;
  }

  get #database(): Database {
    return this.#context.server.databases.all[this.#databases.position];
  }

  get #member(): string | undefined {
    return this.#members.chosen;
  }

  #showMember(member: string): void {
    const { rows, idKey } = this.#database.read(member);
    this.#pane.refresh();
    this.#add.hidden = idKey === undefined;
    this.#showRows(
      search(rows, this.#filter),
      idKey,
      rows.length ? 'Nothing matches the filter.' : 'There are no records.',
    );
  }

  #showRows(rows: readonly unknown[], idKey: string | undefined, whenEmpty: string): void {
    const lastPage = Math.max(0, Math.ceil(rows.length / PAGE_SIZE) - 1);
    this.#page = Math.max(0, Math.min(this.#page, lastPage));
    const start = this.#page * PAGE_SIZE;
    const shown = rows.slice(start, start + PAGE_SIZE);
    this.#table.show(shown, idKey, this.#editor?.row);
    this.#empty.hidden = rows.length > 0;
    this.#empty.textContent = whenEmpty;
    this.#previous.hidden = this.#next.hidden = lastPage === 0;
    this.#previous.setAttribute('aria-disabled', `${this.#page === 0}`);
    this.#next.setAttribute('aria-disabled', `${this.#page === lastPage}`);
    const range = lastPage ? `${start + 1}–${start + shown.length} of ` : '';
    const whose = this.#database?.hasScenarioData ? " of the scenario's" : '';
    this.#count.textContent = range + counted(rows.length, 'record') + whose;
  }

  #edit(row: unknown): RecordEditor {
    const [database, member] = [this.#database, this.#member as string];
    const onWrite = (): void => this.#offerReload('The data was edited.', database.isPersisted);
    const editor = this.#drafts.open(this.#keyOf(row), () => new RecordEditor(database, member, row, onWrite));
    this.#editor = editor;
    this.#pane.open(editor);
    this.refresh();
    return editor;
  }

  #keyOf(row: unknown): string {
    return `${this.#databases.position} ${RecordEditor.keyOf(this.#database, this.#member as string, row)}`;
  }

  #reset(): void {
    this.#database.reset();
    this.#offerReload('The data was reset.');
  }

  #closeEditor(): void {
    this.#editor = undefined;
    this.#pane.close();
  }

  #turn(pages: number): void {
    this.#page += pages;
    this.#scroller.scrollTop = 0;
    this.refresh();
  }

  #startOver(): void {
    this.#page = 0;
    this.#closeEditor();
    this.refresh();
  }
}

/** A labelled select that keeps its choice while its options change. */
class Chooser {
  readonly #select: HTMLSelectElement;
  readonly node: HTMLElement;
  #names: readonly string[] = [];
  readonly #drawIfChanged = whenChanged(() => {
    const chosen = this.#select.value;
    fill(this.#select, ...this.#names.map((name) => element('option', { value: name }, name)));
    this.#select.selectedIndex = Math.max(0, this.#names.indexOf(chosen));
  });

  constructor(label: string, onchange: () => void) {
    this.#select = element('select', { onchange });
    this.node = element('label', {}, label, this.#select);
  }

  get position(): number {
    return this.#select.selectedIndex;
  }

  get chosen(): string | undefined {
    return this.#names[this.position];
  }

  offer(names: readonly string[]): void {
    this.#names = names;
    this.#drawIfChanged(...names);
  }
}

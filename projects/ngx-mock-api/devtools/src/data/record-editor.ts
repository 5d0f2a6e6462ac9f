import { isObject, losesDigits } from 'ngx-mock-api/internal';
import type { Database } from '../page/context';
import type { Detail } from '../ui/detail-pane';
import { button, element } from '../ui/dom';
import type { Draft } from '../ui/drafts';
import { JsonField } from '../ui/json-field';

/** Edits one record as JSON, or a new one. The app may change that record meanwhile, and neither change is lost unasked. */
export class RecordEditor implements Detail, Draft {
  readonly #database: Database;
  readonly #member: string;
  readonly #onWrite: () => void;
  readonly #field: JsonField;
  readonly #said = element('span', { class: 'muted', role: 'status' });
  readonly #delete = button('Delete', () => this.#remove());
  readonly title: string;
  readonly nodes: readonly Node[];
  /** The stored record that the text started from. `undefined` for a new one, and after deleting. */
  row: unknown;

  constructor(database: Database, member: string, row: unknown, onWrite: () => void) {
    this.#onWrite = onWrite;
    const { rows, idKey } = database.read(member);
    this.#database = database;
    this.#member = member;
    this.row = row;
    this.title = row === undefined ? `New in ${member}` : `${member} ${idOf(row, idKey) ?? ''}`.trim();
    this.#field = new JsonField('Record as JSON', textOf(row === undefined ? blankLike(rows.at(-1), idKey) : row));
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      this.#said.textContent = '';
      this.#field.submit((value) => this.#save(value));
    };
    const actions = element(
      'div',
      { class: 'line' },
      element('button', {}, 'Save record'),
      this.#field.discard,
      this.#delete,
      this.#said,
    );
    this.nodes = [element('form', { class: 'stack', onsubmit }, this.#field.input, this.#field.problem, actions)];
    this.refresh();
  }

  /** Names a record across its versions, by its id or else by its content. */
  static keyOf(database: Database, member: string, row: unknown): string {
    const { idKey } = database.read(member);
    return JSON.stringify([member, row === undefined || idKey === undefined ? null : (idOf(row, idKey) ?? row)]);
  }

  get isUnsaved(): boolean {
    return this.#field.isUnsaved;
  }

  focus(): void {
    this.#field.input.focus();
  }

  /** Until something is typed, the text follows the stored record. */
  refresh(): void {
    this.#delete.hidden = this.row === undefined || this.#database.read(this.#member).idKey === undefined;
    const current = this.#current();
    if (current === undefined || current === this.row) return;
    if (this.#field.input.value === textOf(this.row)) this.#take(current);
    else if (textOf(current) === textOf(this.row)) this.row = current;
  }

  #save(value: unknown): void {
    if (losesDigits(this.#field.input.value)) {
      throw new Error('A number here has more digits than JavaScript keeps. Put it in quotes.');
    }
    const current = this.#current();
    const isAsOpened = textOf(current) === textOf(this.row);
    this.row = current;
    if (!isAsOpened) {
      const [what, mend] = current === undefined ? ['deleted', 'put it back'] : ['changed', 'overwrite that'];
      throw new Error(`The record has been ${what} since you opened it. Save again to ${mend}.`);
    }
    const database = this.#database;
    this.#take(
      current === undefined ? database.add(this.#member, value) : database.replace(this.#member, current, value),
    );
    this.#said.textContent = 'Saved.';
    this.#onWrite();
  }

  #remove(): void {
    const current = this.#current();
    if (current !== undefined) this.#database.remove(this.#member, current);
    this.row = undefined;
    this.#field.problem.textContent = '';
    this.#said.textContent = 'Deleted. Saving puts it back.';
    this.focus();
    this.refresh();
    this.#onWrite();
  }

  #take(row: unknown): void {
    this.row = row;
    this.#field.show(textOf(row));
  }

  /** Today's version of the record. A write or another tab makes it another object. */
  #current(): unknown {
    if (this.row === undefined) return undefined;
    const { rows, idKey } = this.#database.read(this.#member);
    if (idKey === undefined) return rows[0];
    if (rows.includes(this.row)) return this.row;
    const id = idOf(this.row, idKey);
    const text = textOf(this.row);
    const namesakes = rows.filter((row) => idOf(row, idKey) === id);
    const isKnownById = id !== undefined && namesakes.length === 1;
    return isKnownById ? namesakes[0] : namesakes.find((row) => textOf(row) === text);
  }
}

function textOf(row: unknown): string {
  return JSON.stringify(row, null, 2);
}

function idOf(row: unknown, idKey: string | undefined): unknown {
  return isObject(row) && idKey !== undefined ? row[idKey] : undefined;
}

/** A record to fill in, with the properties of another. It has no id, and so gets the next one. */
function blankLike(model: unknown, idKey: string | undefined): unknown {
  if (model === undefined) return {};
  if (Array.isArray(model)) return [];
  if (!isObject(model)) return { string: '', number: 0, boolean: false }[typeof model as string] ?? null;
  const members = Object.entries(model).filter(([name]) => name !== idKey);
  return Object.fromEntries(members.map(([name, value]) => [name, blankLike(value, undefined)]));
}

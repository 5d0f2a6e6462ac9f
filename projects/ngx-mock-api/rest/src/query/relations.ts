import { isObject } from 'ngx-mock-api/internal';
import type { Dialect } from '../model/dialects';
import { keyOf, memberOf, type Row } from '../model/row';
import type { Store } from '../storage/store';
import type { Table } from '../storage/table';
import { hasField } from './filtering';
import type { ListQuery } from './list-query';
import { singularsOf } from './singular';

/** Joins collections for one request, and gives rows their form in an answer. */
export class Relations {
  readonly #store: Store;
  readonly #query: ListQuery;
  readonly #dialect: Dialect;
  readonly #keySuffix: string;

  constructor(store: Store, query: ListQuery, dialect: Dialect, keySuffix: string) {
    this.#keySuffix = keySuffix;
    this.#store = store;
    this.#query = query;
    this.#dialect = dialect;
  }

  /** The property by which the rows of `child` point at those of `parent`. */
  foreignKey(parent: Table, child: Table): string {
    const keys = singularsOf(parent.name).map((name) => name + this.#keySuffix);
    return keys.length === 1 ? keys[0] : (keys.find((key) => hasField(child.rows, key)) ?? keys[0]);
  }

  /** The rows as filters and sorting see them, which under json-server 1 is with their ids as text. */
  rowsOf(table: Table): readonly Row[] {
    const { rows } = table;
    const shown = this.#dialect.textIds && table.ids.isNumeric ? rows.map((row) => this.shown(table, row)) : rows;
    const joined = this.withEmbeddedParents(shown);
    if (!this.#dialect.embedsBeforeQuerying) return joined;
    return this.#query.embed.reduce((all, name) => this.#withChildren(table, all, name), joined);
  }

  /** `_embed=post`, which comes before filtering and sorting. */
  withEmbeddedParents(rows: readonly Row[]): readonly Row[] {
    const names = this.#query.embed.filter((name) => !this.#store.table(name));
    return names.reduce((joined, name) => this.#withParent(joined, name), rows);
  }

  /** `_embed=comments` and `_expand=post`, which come last. */
  present(table: Table, rows: readonly Row[]): readonly Row[] {
    const embedded = this.#query.embed.reduce((joined, name) => this.#withChildren(table, joined, name), rows);
    const expanded = this.#query.expand.reduce((joined, name) => this.#withParent(joined, name), embedded);
    return this.#dialect.textIds ? expanded.map((row) => this.shown(table, row)) : expanded;
  }

  shown(table: Table, row: Row): Row {
    const id = table.idOf(row);
    return this.#dialect.textIds && typeof id === 'number' ? { ...row, [table.idKey]: `${id}` } : row;
  }

  /** Deals with the records that pointed at a deleted one, and with no others. */
  cascade(parent: Table, id: unknown): void {
    const { dependent } = this.#query;
    const rule = dependent.length ? 'nullify' : this.#dialect.cascade;
    if (rule === 'none') return;
    for (const child of this.#store.tables) {
      const key = this.foreignKey(parent, child);
      const isDeleted = rule === 'delete' || dependent.includes(child.name);
      if (key !== child.idKey)
        child.changeReferrers(key, id, (row) => (isDeleted ? undefined : { ...row, [key]: null }));
    }
  }

  #parentNamed(singular: string): Table | undefined {
    return this.#store.tables.find(({ name }) => singularsOf(name).includes(singular));
  }

  #withParent(rows: readonly Row[], name: string): readonly Row[] {
    const table = this.#parentNamed(name);
    if (!table) return rows;
    return withMember(rows, name, (row) => {
      const parent = table.find(memberOf(row, name + this.#keySuffix));
      return parent && this.shown(table, parent);
    });
  }

  #withChildren(parent: Table, rows: readonly Row[], name: string): readonly Row[] {
    const table = this.#store.table(name);
    if (!table)
      return this.#dialect.embedsUnknownNames && !this.#parentNamed(name) ? withMember(rows, name, () => []) : rows;
    const key = this.foreignKey(parent, table);
    const children = new Map(rows.map((row): [string | undefined, Row[]] => [keyOf(parent.idOf(row)), []]));
    children.delete(undefined);
    for (const child of table.rows) children.get(keyOf(memberOf(child, key)))?.push(this.shown(table, child));
    return withMember(rows, name, (row) => children.get(keyOf(parent.idOf(row))) ?? []);
  }
}

function withMember(rows: readonly Row[], name: string, valueFor: (row: Row) => unknown): readonly Row[] {
  return name === '__proto__' ? rows : rows.map((row) => (isObject(row) ? { ...row, [name]: valueFor(row) } : row));
}

import { keyOf, type Row } from '../model/row';
import type { Store } from './store';
import type { Table } from './table';

/** Who writes without a request: a spec or a handler, through the database's token, or someone at the panel. */
export type Editor = 'code' | 'panel';

/** The writes of an editor. Each runs within a transaction. */
export interface Edits {
  add(table: Table, row: Row): Row;
  replace(table: Table, old: Row, row: Row): Row;
  remove(table: Table, row: Row): void;
  /** For a singular resource. */
  set(name: string, value: Row): Row;
}

export function plainEdits(store: Store, editor: Editor): Edits {
  return {
    // In the panel, an id of 0 was typed on purpose.
    add: (table, row) =>
      editor === 'panel' && keyOf(table.idOf(row)) !== undefined ? table.put(row) : table.insert(row),
    replace: (table, old, row) => {
      table.replaceRow(old, row);
      return row;
    },
    remove: (table, row) => table.replaceRow(row, undefined),
    set: (name, value) => store.setValue(name, value, 'replace'),
  };
}

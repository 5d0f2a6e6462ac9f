import { isObject } from 'ngx-mock-api/internal';
import {
  type ɵEditor as Editor,
  type ɵEdits as Edits,
  ɵplainEdits as plainEdits,
  type ɵStore as Store,
} from 'ngx-mock-api/rest';
import type { Resources } from '../infer/resources';
import { type Collection, isCollection } from '../infer/types';
import { signedInPerson } from './current-user';
import type { Records } from './records';
import { Writer } from './writer';

/**
 * Leads the panel's writes and those of specs to the writer. The panel adds and removes as a request does. A spec gets
 * just the row that it gives, as from `defineDb`.
 */
export function editsOf(store: Store, editor: Editor, resources: () => Resources, open: () => Records): Edits {
  // For what is stored under a name that the contract has dropped.
  const plain = plainEdits(store, editor);
  const isPanel = editor === 'panel';
  const write = <T>(work: (writer: Writer) => T): T => {
    if (isPanel) return Writer.atomically(open(), work);
    const writer = new Writer(open());
    return writer.rules.trusting(() => work(writer));
  };
  const collectionNamed = (name: string): Collection | undefined => [resources().named(name)].find(isCollection);
  return {
    add: (table, row) => {
      const collection = collectionNamed(table.name);
      if (!collection) return plain.add(table, row);
      return write((writer) =>
        isPanel
          ? writer.create(collection, row, { creator: () => signedInPerson(writer.records) })
          : writer.insert(collection, row),
      );
    },
    replace: (table, old, row) => {
      const collection = collectionNamed(table.name);
      return collection ? write((writer) => writer.replace(collection, old, row)) : plain.replace(table, old, row);
    },
    remove: (table, row) => {
      const collection = collectionNamed(table.name);
      if (!collection) return plain.remove(table, row);
      write((writer) => (isPanel ? writer.remove(collection, row) : writer.drop(collection, row)));
    },
    set: (name, value) => {
      const [single, old] = [resources().named(name), store.value(name)];
      return single && isObject(old)
        ? write((writer) => writer.replaceSingle(single, old, value))
        : plain.set(name, value);
    },
  };
}

import { isObject, REDACTED } from 'ngx-mock-api/internal';
import { type Finding, identityOf, type Parent, type RecordFinding } from '../openapi/src/infer/findings';
import type { Resources } from '../openapi/src/infer/resources';
import type { Collection } from '../openapi/src/infer/types';

type Values = Readonly<Record<string, unknown>>;

interface Recorded {
  readonly values: Values;
  /** The key of its parent, if it was seen below or inside one. */
  readonly parentKey?: string;
}

/** The records of a recording, each as it was last seen. */
export class RecordedData {
  readonly #resources: Resources;
  readonly #collections = new Map<Collection, Map<string, Recorded>>();
  readonly #singles = new Map<string, Values>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  take(finding: Finding): void {
    if (finding.kind === 'single') return void this.#singles.set(finding.resource.name, finding.values);
    if (finding.kind === 'record') return this.#takeRecord(finding);
    const { collection, parent } = finding;
    if (finding.kind === 'removal')
      return void this.#collections.get(collection)?.delete(this.#idOf(collection, `${finding.key}`, parent));
    // An empty list says that there are none, where the backend would else make some up.
    const records = this.#recordsOf(collection);
    if (!parent || !finding.all) return;
    const present = new Set(
      finding.all.map((values) => this.#idOf(collection, identityOf(collection, values), parent)),
    );
    for (const [id, { parentKey }] of records)
      if (parentKey === `${parent.key}` && !present.has(id)) records.delete(id);
  }

  /** As the option `data` takes it. To be asked once, at the end. */
  finish(): Record<string, Values | Values[]> {
    for (const [collection, records] of [...this.#collections])
      for (const { values } of [...records.values()]) this.#addTargetsOf(collection, values);
    const lists = [...this.#collections].map(([{ name }, records]) => [
      name,
      [...records.values()].map(({ values }) => values),
    ]);
    return Object.fromEntries([...lists, ...this.#singles]);
  }

  #takeRecord({ collection, parent, values: given, shape }: RecordFinding): void {
    // The backend makes up a key in place of one that was a secret.
    const values = given[collection.key] === REDACTED ? { ...given, [collection.key]: undefined } : given;
    const records = this.#recordsOf(collection);
    const id = this.#idOf(collection, identityOf(collection, values), parent);
    const earlier = records.get(id);
    // The backend would make up what is left out, such as the day on which an unpaid order was paid.
    const absent = [...(shape?.primary.properties.keys() ?? [])]
      .filter((name) => name !== collection.key && !collection.children.some(({ property }) => property === name))
      .filter((name) => !shape?.primary.requires(name) && !(name in values) && !(name in (earlier?.values ?? {})));
    records.set(id, {
      values: { ...earlier?.values, ...values, ...Object.fromEntries(absent.map((name) => [name, null])) },
      parentKey: parent ? `${parent.key}` : earlier?.parentKey,
    });
  }

  /** A record that is only pointed at gets its key and no more, so that it opens with made-up values. */
  #addTargetsOf({ references }: Collection, values: Values): void {
    for (const { target, by, keyProperty } of references) {
      if (keyProperty === undefined || by !== target.key) continue;
      for (const key of [values[keyProperty]].flat().filter((each) => each && !isObject(each) && each !== REDACTED)) {
        const records = this.#recordsOf(target);
        if (!records.has(`${key}`) && !this.#hasBelowAParent(target, key))
          records.set(`${key}`, { values: { [by]: key } });
      }
    }
  }

  #hasBelowAParent(collection: Collection, key: unknown): boolean {
    const isScoped = collection.references.some(
      ({ isParent, target }) => isParent && this.#resources.isOnlyBelow(collection, target),
    );
    return (
      isScoped &&
      [...this.#recordsOf(collection).values()].some(({ values }) => `${values[collection.key]}` === `${key}`)
    );
  }

  /** Where records are reached only below their parents, two parents may each have one with the same key. */
  #idOf(collection: Collection, identity: string, parent: Parent | undefined): string {
    return parent && this.#resources.isOnlyBelow(collection, parent.link.target)
      ? `${parent.key}/${identity}`
      : identity;
  }

  #recordsOf(collection: Collection): Map<string, Recorded> {
    const records = this.#collections.get(collection) ?? new Map<string, Recorded>();
    this.#collections.set(collection, records);
    return records;
  }
}

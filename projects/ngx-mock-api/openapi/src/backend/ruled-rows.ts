import type { AuthUser } from 'ngx-mock-api/auth';
import { isObject } from 'ngx-mock-api/internal';
import type { Collection, Reference, Resource } from '../infer/types';
import { viewerWith } from './row-view';
import { keysIn, type Row } from './rows';
import { type RowSource, ruleDbOf, type RuleDb } from './rule-db';
import type { RecordRules, RuleContext } from './rule-types';
import { asJson, computedNamesOf, type Rules, rulesOf, runRule } from './rules';

/** The stored rows, and how they point at each other. */
export interface Relations extends Omit<RowSource, 'viewOf'> {
  pointedAt(reference: Reference, key: unknown): Row | undefined;
  pointingAt(row: Row, collection: Collection, reference: Reference | undefined): readonly Row[];
}

/** What the user's rules make of the stored rows, for one user at one time. */
export class RuledRows implements RowSource {
  readonly #relations: Relations;
  readonly #viewers = new Map<Resource, (row: Row) => Row>();
  readonly #user?: AuthUser;
  readonly #now: number;
  #context?: RuleContext<Record<string, Row[]>>;

  constructor(
    relations: Relations,
    readonly rules: Rules,
    user: AuthUser | undefined,
    now: number,
  ) {
    this.#relations = relations;
    this.#user = user;
    this.#now = now;
  }

  get resources(): RowSource['resources'] {
    return this.#relations.resources;
  }

  rowsOf(collection: Collection): readonly Row[] {
    return this.#relations.rowsOf(collection);
  }

  find(collection: Collection, key: unknown): Row | undefined {
    return this.#relations.find(collection, key);
  }

  single(resource: Resource): Row {
    return this.#relations.single(resource);
  }

  rulesOf(resource: Resource): RecordRules {
    return rulesOf(this.rules, resource);
  }

  contextWith(db: RuleDb): RuleContext<Record<string, Row[]>> {
    return { db, user: this.#user, now: new Date(this.#now) };
  }

  /** A row with its children, the records that it embeds, and its computed properties. */
  viewOf(resource: Resource, row: Row): Row {
    return this.#viewerOf(resource)(row);
  }

  isVisible(resource: Resource, row: Row): boolean {
    return this.visibleAmong(resource, [row]).length > 0;
  }

  visibleAmong(resource: Resource, rows: readonly Row[]): readonly Row[] {
    const { visible } = this.rulesOf(resource);
    if (!visible) return rows;
    const [viewOf, context] = [this.#viewerOf(resource), this.#readingContext];
    const isVisible = (row: Row): unknown => {
      const verdict = visible(viewOf(row), context);
      // An async rule would else show every row.
      if (verdict && typeof verdict === 'object' && 'then' in verdict) throw new Error('it gave a promise.');
      return verdict;
    };
    return runRule('visible', resource, () => rows.filter(isVisible));
  }

  computedOf(resource: Resource, row: Row, names = computedNamesOf(this.rules, resource)): Row {
    return Object.fromEntries(names.map((name) => [name, this.#compute(resource, row, name)]));
  }

  get #readingContext(): RuleContext<Record<string, Row[]>> {
    return (this.#context ??= this.contextWith(ruleDbOf(this)));
  }

  #compute(resource: Resource, row: Row, name: string): unknown {
    const rule = this.rulesOf(resource).computed?.[name];
    return runRule(`computed.${name}`, resource, () => {
      const value = rule?.(this.viewOf(resource, row), this.#readingContext);
      return isObject(value) && 'then' in value ? value : asJson(value);
    });
  }

  #viewerOf(resource: Resource): (row: Row) => Row {
    const asData = (row: Row): Row => ({ ...row, ...this.computedOf(resource, row) });
    const viewer = this.#viewers.get(resource) ?? viewerWith(this.#derivedIn(resource), asData);
    this.#viewers.set(resource, viewer);
    return viewer;
  }

  #derivedIn(resource: Resource): Map<string, (row: Row) => unknown> {
    const derived = new Map<string, (row: Row) => unknown>();
    for (const { property, target, back } of resource.children) {
      derived.set(property, (row) => this.#relations.pointingAt(row, target, back).map(this.#viewerOf(target)));
    }
    for (const reference of resource.references) {
      const { embedded } = reference;
      if (embedded !== undefined) derived.set(embedded, (row) => this.#embeddedIn(row, reference, embedded));
    }
    for (const name of computedNamesOf(this.rules, resource))
      derived.set(name, (row) => this.#compute(resource, row, name));
    return derived;
  }

  /** Today's version of each, or the stored copy of one that is gone. */
  #embeddedIn(row: Row, reference: Reference, name: string): unknown {
    const copies = [row[name] ?? []].flat();
    const values = keysIn(row, reference).map((key, at) => {
      const found = isObject(copies[at]) || at >= copies.length ? this.#relations.pointedAt(reference, key) : undefined;
      return found ? this.viewOf(reference.target, found) : asJson(copies[at]);
    });
    return reference.isList ? values : (values[0] ?? row[name]);
  }
}

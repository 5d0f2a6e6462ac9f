import { preview } from 'ngx-mock-api/internal';
import { escapeKey } from '../document/part';
import type { Direction, Schema } from './schema';

/** One way in which a value does not fit its schema. */
export interface Mismatch {
  /** A JSON pointer into the value. */
  readonly place: string;
  readonly expected: string;
  readonly received: string;
  /** The same for the same property of the same kind of object, wherever that turns up. Empty outside any object. */
  readonly member?: string;
}

/** Where the mismatches of one validation go. Past `limit`, nothing more is looked at. */
export interface Findings {
  readonly direction: Direction;
  readonly limit: number;
  readonly mismatches: Mismatch[];
}

/** The look at one value, by all the schemas that hold for it. */
export class Visit {
  /** The schemas that are being applied, outermost first. One that comes again is a cycle. */
  active: Schema[] = [];
  /** Others that hold for the value too: those that were given beside the first, and those that a tag has picked. */
  related: Schema[] = [];
  /** Of those, the ones whose properties do not count for the schema at hand. */
  strangers: readonly Schema[] = [];
  /** The properties or positions that some keyword has looked at, where `unevaluatedProperties` or its twin wants to know. */
  evaluated?: Set<string | number>;

  constructor(
    readonly value: unknown,
    readonly findings: Findings,
    readonly depth = 0,
    readonly parent?: { readonly visit: Visit; readonly key: string | number; readonly schema: Schema },
  ) {}

  get isFull(): boolean {
    return this.findings.mismatches.length >= this.findings.limit;
  }

  get holding(): Schema[] {
    return [...this.active, ...this.related];
  }

  get place(): string {
    return this.parent ? `${this.parent.visit.place}/${escapeKey(this.parent.key)}` : '';
  }

  fail(expected: string, received = preview(this.value)): void {
    if (!this.isFull) this.findings.mismatches.push({ place: this.place, expected, received, member: this.#member });
  }

  /** The look at a property or an item, on behalf of `schema`. */
  into(key: string | number, value: unknown, schema: Schema): Visit {
    this.evaluated?.add(key);
    return new Visit(value, this.findings, this.depth + 1, { visit: this, key, schema });
  }

  /** A look at the same value whose mismatches stay apart, to try a branch. */
  trial(limit = 1): Visit {
    const trial = new Visit(this.value, { ...this.findings, limit, mismatches: [] }, this.depth, this.parent);
    trial.active = [...this.active];
    trial.related = [...this.related];
    trial.strangers = this.strangers;
    trial.evaluated = this.evaluated && new Set();
    return trial;
  }

  /** Takes over what a trial has evaluated, if it succeeded, and says whether it did. */
  adopt(trial: Visit): boolean {
    if (trial.findings.mismatches.length) return false;
    for (const key of trial.evaluated ?? []) this.evaluated?.add(key);
    return true;
  }

  get #member(): string {
    if (!this.parent) return '';
    const { visit, key, schema } = this.parent;
    return typeof key === 'number' ? visit.#member : `${[...schema.properties.keys()]}/${key}`;
  }
}

import { isObject } from 'ngx-mock-api/internal';
import { keyOf, memberOf, type Row } from '../model/row';
import { IdSequence } from './id-sequence';

/** A place in the stored order, which outlasts the row in it. */
interface Slot {
  row: Row;
  overlay?: Overlay;
}

/** Marks a row that stays in memory, also when it is edited: a real server's record, or one that came with it. */
export interface Overlay {
  /** The table's own row that it lies over, and that is stored in its place. */
  readonly covered?: Row;
  /** The record as the real server last gave it. */
  readonly seen?: Row;
  /** It was made up for a key that a real record has, and becomes the table's own at its first edit. */
  readonly isPlaceholder?: boolean;
}

/** Picks one among the rows that share an id, as the rows of different parents may. */
type Among = (row: Row) => boolean;

/** One collection, in stored order. Work on one record costs the same whatever their number. */
export class Table {
  readonly #onChange: () => void;
  readonly ids = new IdSequence();
  #slots = new Set<Slot>();
  /** A seed may repeat an id. The first slot wins. */
  readonly #slotsById = new Map<string, Slot[]>();
  #listed?: readonly Row[];
  #lacksIds = false;
  #hasOverlays = false;
  /** Own rows whose overlay has been removed. They stay stored, and out of sight. */
  #uncovered: readonly Row[] = [];
  /** Once a real server has listed these records: a test for the own rows that lists are to leave out. */
  isDisplaced?: (row: Row) => boolean;

  constructor(
    readonly name: string,
    readonly idKey: string,
    rows: readonly Row[],
    onChange: () => void,
  ) {
    this.#onChange = onChange;
    for (const row of rows) this.#append(row);
    this.#listed = rows;
  }

  /** The same array until the next write. */
  get rows(): readonly Row[] {
    return (this.#listed ??= Array.from(this.#slots, ({ row }) => row));
  }

  get hasOverlays(): boolean {
    return this.#hasOverlays;
  }

  /** Those that may be stored. */
  get ownRows(): readonly Row[] {
    if (!this.#hasOverlays) return this.rows;
    const own = [...this.#slots].map(({ row, overlay }) => (overlay ? overlay.covered : row));
    return [...own.filter((row) => row !== undefined), ...this.#uncovered];
  }

  overlayOf(row: Row): Overlay | undefined {
    return this.#hasOverlays ? this.#slotWith(row)?.overlay : undefined;
  }

  /** Lays a row over another, or after all. Nothing that is stored changes, so this counts as no write. */
  layOver(old: Row | undefined, row: Row, overlay: Omit<Overlay, 'covered'>): void {
    const slot = old && this.#slotWith(old);
    const covered = slot?.overlay ? slot.overlay.covered : slot?.row;
    Object.assign(slot ?? this.#append(row), { row, overlay: { ...overlay, covered } });
    this.#hasOverlays = true;
    this.#listed = undefined;
  }

  /** Takes an overlay away, which counts as no write either. */
  lift(row: Row): void {
    const slot = this.#slotWith(row);
    if (slot?.overlay) this.#vacate(slot);
  }

  /** Makes an overlay of a row that has just been written. `earlier` is what it was before. */
  keepInMemory(row: Row, earlier?: Row): void {
    const slot = this.#slotWith(row);
    if (slot) slot.overlay ??= { covered: earlier };
    this.#hasOverlays = true;
  }

  /** For the same collection as another tab has stored it. */
  takeOverlaysOf(earlier: Table): void {
    this.isDisplaced = earlier.isDisplaced;
    for (const { row, overlay } of earlier.#slots) {
      if (!overlay) continue;
      const own = this.find(this.idOf(row), (each) => !this.overlayOf(each));
      if (!own || !overlay.isPlaceholder) this.layOver(own, row, overlay);
    }
  }

  idOf(row: Row): unknown {
    return memberOf(row, this.idKey);
  }

  find(id: unknown, among?: Among): Row | undefined {
    return this.#slotOf(id, among)?.row;
  }

  /** Gives the row a new id unless it has one. As in json-server, `null`, `0` and `""` are none. */
  insert(row: Row): Row {
    return this.put({ ...row, [this.idKey]: this.idOf(row) || this.ids.next() });
  }

  /** Adds a row with exactly the id that it has. */
  put(row: Row, place: 'first' | 'last' = 'last'): Row {
    const slot = this.#append(row);
    if (place === 'first') this.#slots = new Set([slot, ...this.#slots]);
    this.#changed();
    return row;
  }

  /** Merges one level, or replaces in place. The id never changes. */
  update(id: unknown, changes: Row, mode: 'merge' | 'replace', among?: Among): Row | undefined {
    const slot = this.#slotOf(id, among);
    if (!slot) return undefined;
    slot.row = { ...(mode === 'merge' && slot.row), ...changes, [this.idKey]: this.idOf(slot.row) };
    this.#changed();
    return slot.row;
  }

  remove(id: unknown, among?: Among): Row | undefined {
    const slot = this.#slotOf(id, among);
    if (slot) this.#drop(slot);
    return slot?.row;
  }

  /** Puts a row with any id in the place of this very one, or removes that for `undefined`. */
  replaceRow(old: Row, row: Row | undefined): void {
    const slot = this.#slotWith(old) ?? [...this.#slots].find((each) => each.row === old);
    if (!slot) return;
    if (row === undefined) return this.#drop(slot);
    if (slot.overlay?.isPlaceholder) slot.overlay = undefined;
    const hasSameId = keyOf(this.idOf(row)) === keyOf(this.idOf(old));
    if (!hasSameId) this.#unindex(slot);
    slot.row = row;
    if (!hasSameId) this.#index(slot);
    this.#changed();
  }

  /** Replaces each row whose `foreignKey` points at `id` with what `change` gives, or removes it for `undefined`. */
  changeReferrers(foreignKey: string, id: unknown, change: (row: Row) => Row | undefined): void {
    const key = keyOf(id);
    for (const slot of this.#slots) {
      if (keyOf(memberOf(slot.row, foreignKey)) !== key) continue;
      const row = change(slot.row);
      if (row) slot.row = row;
      else this.#drop(slot);
      this.#changed();
    }
  }

  /** Gives an id to each record of the seed that has none. */
  fillIds(idFor: (row: Row) => unknown = () => this.ids.next()): void {
    if (!this.#lacksIds) return;
    for (const slot of this.#slots) {
      if (!isObject(slot.row) || keyOf(this.idOf(slot.row)) !== undefined) continue;
      slot.row = { ...slot.row, [this.idKey]: idFor(slot.row) };
      this.#index(slot);
    }
    this.#lacksIds = false;
    this.#listed = undefined;
  }

  /** Gives a function that puts the table back as it is now. */
  checkpoint(): () => void {
    const [rows, unused, uncovered] = [this.rows, this.ids.unused, this.#uncovered];
    const overlays = this.#hasOverlays ? Array.from(this.#slots, ({ overlay }) => overlay) : [];
    return () => {
      for (const slot of this.#slots) this.#unindex(slot);
      this.#slots = new Set();
      rows.forEach((row, at) => (this.#append(row).overlay = overlays[at]));
      this.#listed = rows;
      this.#uncovered = uncovered;
      this.ids.unused = unused;
    };
  }

  #slotWith(row: Row): Slot | undefined {
    return this.#slotOf(this.idOf(row), (each) => each === row);
  }

  #slotOf(id: unknown, among?: Among): Slot | undefined {
    const key = keyOf(id);
    return key === undefined ? undefined : this.#slotsById.get(key)?.find(({ row }) => !among || among(row));
  }

  #append(row: Row): Slot {
    const slot = { row };
    this.#slots.add(slot);
    this.#index(slot);
    return slot;
  }

  #index(slot: Slot): void {
    const key = keyOf(this.idOf(slot.row));
    if (key === undefined) {
      this.#lacksIds = true;
      return;
    }
    if (!this.#slotsById.get(key)?.push(slot)) this.#slotsById.set(key, [slot]);
    this.ids.count(this.idOf(slot.row), 1);
  }

  #drop(slot: Slot): void {
    this.#vacate(slot);
    this.#onChange();
  }

  #vacate(slot: Slot): void {
    this.#slots.delete(slot);
    this.#unindex(slot);
    if (slot.overlay?.covered) this.#uncovered = [...this.#uncovered, slot.overlay.covered];
    this.#listed = undefined;
  }

  #unindex(slot: Slot): void {
    const key = keyOf(this.idOf(slot.row));
    if (key === undefined) return;
    const others = this.#slotsById.get(key)?.filter((other) => other !== slot) ?? [];
    if (others.length) this.#slotsById.set(key, others);
    else this.#slotsById.delete(key);
    this.ids.count(this.idOf(slot.row), -1);
  }

  #changed(): void {
    this.#listed = undefined;
    this.#onChange();
  }
}

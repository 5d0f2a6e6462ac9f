/** Longer runs of digits are no safe integers. */
const DIGITS = /^\d{1,15}$/;

/** Knows the next id of a collection without looking through it. */
export class IdSequence {
  readonly #counts = { numbers: 0, digits: 0, texts: 0 };
  readonly #uses = new Map<number, number>();
  /** Ascending whenever `isSorted`. An id that has gone stays until it comes to the top. */
  readonly #values: number[] = [];
  #isSorted = true;
  #unused = 1;

  /** Counts an id in with 1, and out with -1. */
  count(id: unknown, change: 1 | -1): void {
    const kind = kindOf(id);
    this.#counts[kind] += change;
    if (change > 0) this.#unused = kind === 'texts' ? this.#unused + 1 : Math.max(this.#unused, Number(id) + 1);
    if (kind === 'texts') return;
    const value = Number(id);
    if (!this.#uses.has(value)) {
      this.#isSorted &&= value > (this.#values.at(-1) ?? -Infinity);
      this.#values.push(value);
    }
    this.#uses.set(value, (this.#uses.get(value) ?? 0) + change);
  }

  /** A number that no id has had, not even one that has gone. Each text id uses one up too. */
  get unused(): number {
    return this.#unused;
  }

  /** For undoing a write. */
  set unused(value: number) {
    this.#unused = value;
  }

  get isNumeric(): boolean {
    return this.#counts.numbers > 0;
  }

  next(): string | number {
    const { numbers, digits, texts } = this.#counts;
    if (!numbers && texts) return randomText();
    if (!this.#isSorted) this.#values.sort((a, b) => a - b);
    this.#isSorted = true;
    while (this.#uses.get(this.#values.at(-1) ?? NaN) === 0) this.#uses.delete(this.#values.pop() ?? NaN);
    const next = (this.#values.at(-1) ?? 0) + 1;
    // Past the safe integers, one more is the same number.
    if (next > Number.MAX_SAFE_INTEGER) return randomText();
    return !numbers && digits ? `${next}` : next;
  }
}

export function randomText(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => (10 + (byte % 26)).toString(36)).join('');
}

function kindOf(id: unknown): 'numbers' | 'digits' | 'texts' {
  if (typeof id === 'number') return 'numbers';
  return typeof id === 'string' && DIGITS.test(id) ? 'digits' : 'texts';
}

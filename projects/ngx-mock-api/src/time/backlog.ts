import { mockError } from 'ngx-mock-api/internal';

const MOST_VALUES = 100_000;
const MOST_MEGABYTES = 32;

/** What a source has given and its reader has not yet taken. An observable cannot be made to wait, so this is bounded. */
export class Backlog<T> {
  readonly #sizeOf: (value: T) => number;
  #arrived: T[] = [];
  /** In reverse, since taking from the front of a long array moves all the rest. */
  #leaving: T[] = [];
  #bytes = 0;

  constructor(sizeOf: (value: T) => number = () => 0) {
    this.#sizeOf = sizeOf;
  }

  get length(): number {
    return this.#arrived.length + this.#leaving.length;
  }

  /** Throws past the limit. */
  add(value: T): void {
    if (this.length >= MOST_VALUES || this.#bytes > MOST_MEGABYTES * 2 ** 20) {
      this.clear();
      throw mockError(
        `Its source ran more than ${MOST_VALUES} values or ${MOST_MEGABYTES} MB ahead of the reader. Slow it down, or give a generator itself, without from(), which can wait.`,
      );
    }
    this.#bytes += this.#sizeOf(value);
    this.#arrived.push(value);
  }

  take(): T | undefined {
    if (!this.#leaving.length) [this.#leaving, this.#arrived] = [this.#arrived.reverse(), this.#leaving];
    const value = this.#leaving.pop();
    if (value !== undefined) this.#bytes -= this.#sizeOf(value);
    return value;
  }

  clear(): void {
    this.#arrived = [];
    this.#leaving = [];
    this.#bytes = 0;
  }
}

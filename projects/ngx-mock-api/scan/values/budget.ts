/** How many expressions may be worked out for one request. An ordinary one takes a few hundred. */
const MOST_STEPS = 50_000;

/** Keeps one tangled call from holding up the scan. */
export class Budget {
  #left = Infinity;

  /** Throws where the work takes too many steps. */
  within<Result>(work: () => Result): Result {
    const before = this.#left;
    this.#left = MOST_STEPS;
    try {
      return work();
    } finally {
      this.#left = before;
    }
  }

  spend(): void {
    if (--this.#left < 0) throw new Error(`it takes more than ${MOST_STEPS.toLocaleString('en')} steps to follow`);
  }
}

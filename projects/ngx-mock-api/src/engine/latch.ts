/** Runs tasks in order once it is open. Unlike a promise it adds no microtask, which a fake clock would miss. */
export class Latch {
  isOpen = false;
  readonly #waiting: (() => void)[] = [];

  whenOpen(task: () => void): void {
    if (this.isOpen) task();
    else this.#waiting.push(task);
  }

  open(): void {
    this.isOpen = true;
    for (const task of this.#waiting.splice(0)) task();
  }
}

import { mockError } from 'ngx-mock-api/internal';

/** What went wrong in a spec, kept for `verify()` because the app may have swallowed the error. */
export class Problems {
  #found: { readonly message: string; readonly cause: unknown }[] = [];

  add(message: string, cause?: unknown): void {
    this.#found.push({ message, cause });
  }

  clear(): void {
    this.#found = [];
  }

  throwIfAny(): void {
    if (!this.#found.length) return;
    const counts = new Map<string, number>();
    for (const { message } of this.#found) counts.set(message, (counts.get(message) ?? 0) + 1);
    const lines = [...counts].map(([message, count]) => `  - ${message}${count > 1 ? ` (${count} times)` : ''}`);
    const error = mockError(`Expected every request to have a working mock, but:\n${lines.join('\n')}`);
    // The cause's stack points into the handler, which is where to look.
    const cause = this.#found.find((problem) => problem.cause !== undefined)?.cause;
    throw cause === undefined ? error : Object.assign(error, { cause });
  }
}

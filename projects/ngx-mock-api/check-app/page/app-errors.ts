import { isObject, messageAndStackOf } from 'ngx-mock-api/internal';

export interface AppError {
  readonly message: string;
  readonly stack?: string;
  /** Off for one that the app caught, and only wrote to the console. */
  readonly isUncaught: boolean;
  /** Of an `HttpErrorResponse`. */
  readonly failedCall?: { readonly url: string | null; readonly status: number };
}

/** A check of the development build, the browser's notice about layout, and the dev server's own client. */
const HARMLESS = /\bNG0100\b|ResizeObserver loop|^\[(vite|webpack-dev-server)\]/;
const MOST_ERRORS = 200;

/** What is thrown or logged as an error in this page, from its first script on. */
export class AppErrors {
  readonly #errors = new Map<unknown, AppError>();

  constructor() {
    addEventListener('error', ({ error, message }) => this.add(error ?? message));
    addEventListener('unhandledrejection', ({ reason }) => this.add(reason));
    const log = console.error;
    console.error = (...parts: unknown[]): void => {
      this.#addLogged(parts);
      log(...parts);
    };
  }

  get all(): AppError[] {
    return [...this.#errors.values()];
  }

  add(thrown: unknown): void {
    this.#keep(thrown, { ...messageAndStackOf(thrown), isUncaught: true });
  }

  clear(): void {
    this.#errors.clear();
  }

  #addLogged(parts: readonly unknown[]): void {
    const thrown = parts.find((part) => isObject(part) && typeof part['message'] === 'string') ?? parts.at(-1);
    if (this.#errors.has(thrown)) return;
    const message = parts.map((part) => messageAndStackOf(part).message).join(' ');
    this.#keep(thrown, { message, stack: messageAndStackOf(thrown).stack, isUncaught: false });
  }

  #keep(thrown: unknown, error: AppError): void {
    if (HARMLESS.test(error.message) || this.#errors.size >= MOST_ERRORS) return;
    const inner = (isObject(thrown) && thrown['rejection']) || thrown;
    const isOfACall = isObject(inner) && inner['name'] === 'HttpErrorResponse';
    const failedCall = isOfACall
      ? { url: inner['url'] as string | null, status: inner['status'] as number }
      : undefined;
    this.#errors.set(thrown, { ...error, failedCall });
  }
}

const UPLOAD_EVENTS = ['loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'] as const;

/** Knows whether the app listens to a request's upload, which the platform keeps to itself, and can hide a `loadstart`. */
export class XhrListeners {
  readonly #upload: XMLHttpRequestUpload;
  #hasAddedToUpload = false;
  #hidesStart = false;
  /** Chrome calls the listeners of these targets in the order added, so this one has to be there before the app's. */
  readonly #onStart = (event: Event): void => {
    if (this.#hidesStart) event.stopImmediatePropagation();
  };

  constructor(xhr: XMLHttpRequest) {
    this.#upload = xhr.upload;
    for (const target of [xhr, xhr.upload]) target.addEventListener('loadstart', this.#onStart, true);
    const add: EventTarget['addEventListener'] = xhr.upload.addEventListener.bind(xhr.upload);
    const addForApp: typeof add = (...args) => {
      this.#hasAddedToUpload = true;
      // An earlier send may have taken it away.
      add('loadstart', this.#onStart, true);
      add(...args);
    };
    Object.defineProperty(xhr.upload, 'addEventListener', { value: addForApp, configurable: true, writable: true });
  }

  /** A browser asks this at `send`, and only then reports the upload's progress. */
  get appHearsUpload(): boolean {
    return this.#hasAddedToUpload || UPLOAD_EVENTS.some((type) => this.#upload[`on${type}`]);
  }

  /** Any listener on the upload gives a request to another origin a preflight, so ours must not be the only one. */
  beforeSend(): void {
    if (!this.appHearsUpload) this.#upload.removeEventListener('loadstart', this.#onStart, true);
  }

  hidingStart(send: () => void): void {
    this.#hidesStart = true;
    send();
    this.#hidesStart = false;
  }
}

const UPLOAD_EVENTS = ['loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'] as const;

/** Can hide a `loadstart` from the app's listeners, without changing how the real object sends a request. */
export class XhrListeners {
  /** Present once the app has asked for it. Chrome reports an upload's progress only if that was before `send`. */
  #upload?: XMLHttpRequestUpload;
  #hasAddedToUpload = false;
  #hidesStart = false;
  /** Chrome calls the listeners of these targets in the order added, so this one has to be there before the app's. */
  readonly #onStart = (event: Event): void => {
    if (this.#hidesStart) event.stopImmediatePropagation();
  };

  constructor(xhr: XMLHttpRequest) {
    this.#listenTo(xhr);
  }

  get appHasUpload(): boolean {
    return this.#upload !== undefined;
  }

  watchUpload(upload: XMLHttpRequestUpload): void {
    if (this.#upload) return;
    this.#upload = upload;
    this.#listenTo(upload);
    const add: EventTarget['addEventListener'] = upload.addEventListener.bind(upload);
    const addForApp: typeof add = (...args) => {
      this.#hasAddedToUpload = true;
      add(...args);
    };
    Object.defineProperty(upload, 'addEventListener', { value: addForApp, configurable: true, writable: true });
  }

  /** Any listener on the upload gives a request to another origin a preflight, so ours leaves unless it is needed. */
  aroundRealSend(send: () => void, { hidesStart }: { readonly hidesStart: boolean }): void {
    const upload = this.#upload;
    if (!hidesStart || !this.#appHearsUpload) upload?.removeEventListener('loadstart', this.#onStart, true);
    this.#hidesStart = hidesStart;
    try {
      send();
    } finally {
      this.#hidesStart = false;
      if (upload) this.#listenTo(upload);
    }
  }

  get #appHearsUpload(): boolean {
    return this.#hasAddedToUpload || UPLOAD_EVENTS.some((type) => this.#upload?.[`on${type}`]);
  }

  /** Through the prototype, so that it does not count as one of the app's. */
  #listenTo(target: XMLHttpRequestEventTarget): void {
    const { addEventListener } = Object.getPrototypeOf(target) as EventTarget;
    addEventListener.call(target, 'loadstart', this.#onStart, true);
  }
}

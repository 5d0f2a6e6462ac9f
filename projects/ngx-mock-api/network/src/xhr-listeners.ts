/** Can hide a `loadstart` from the app's listeners, without changing how the real object sends a request. */
export class XhrListeners {
  #upload?: XMLHttpRequestUpload;
  #appAddedUploadStart = false;
  #hidesStart = false;
  /** Chrome calls the listeners of these targets in the order added, so this one has to be there before the app's. */
  readonly #onStart = (event: Event): void => {
    if (this.#hidesStart) event.stopImmediatePropagation();
  };

  constructor(xhr: XMLHttpRequest) {
    this.#listenTo(xhr);
  }

  /** Present once the app has asked for it. Nothing else may ask, since Chrome reports progress only after that. */
  get upload(): XMLHttpRequestUpload | undefined {
    return this.#upload;
  }

  watchUpload(upload: XMLHttpRequestUpload): void {
    if (this.#upload) return;
    this.#upload = upload;
    this.#listenTo(upload);
    const add: EventTarget['addEventListener'] = upload.addEventListener.bind(upload);
    const addForApp: typeof add = (...args) => {
      this.#appAddedUploadStart ||= args[0] === 'loadstart';
      add(...args);
    };
    Object.defineProperty(upload, 'addEventListener', { value: addForApp, configurable: true, writable: true });
  }

  /** Any listener on the upload gives a request to another origin a preflight, so ours stays only beside the app's. */
  aroundRealSend(send: () => void, { hidesStart }: { readonly hidesStart: boolean }): void {
    const upload = this.#upload;
    const appHearsStart = this.#appAddedUploadStart || upload?.onloadstart;
    if (!appHearsStart) upload?.removeEventListener('loadstart', this.#onStart, true);
    this.#hidesStart = hidesStart;
    try {
      send();
    } finally {
      this.#hidesStart = false;
      if (upload) this.#listenTo(upload);
    }
  }

  /** Through the prototype, so that it does not count as one of the app's. */
  #listenTo(target: XMLHttpRequestEventTarget): void {
    const { addEventListener } = Object.getPrototypeOf(target) as EventTarget;
    addEventListener.call(target, 'loadstart', this.#onStart, true);
  }
}

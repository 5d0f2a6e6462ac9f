/** An editor, which may hold text that has not been saved. */
export interface Draft {
  readonly isUnsaved: boolean;
}

/** Keeps editors whose text is unsaved, so that going elsewhere in the panel loses nothing that was typed. */
export class Drafts<Editor extends Draft> {
  readonly #editors = new Map<string, Editor>();

  has(key: string): boolean {
    return !!this.#editors.get(key)?.isUnsaved;
  }

  /** The one that was left unsaved under this key, or else a new one. */
  open(key: string, create: () => Editor): Editor {
    for (const [other, { isUnsaved }] of this.#editors) if (!isUnsaved) this.#editors.delete(other);
    const editor = this.#editors.get(key) ?? create();
    this.#editors.set(key, editor);
    return editor;
  }
}

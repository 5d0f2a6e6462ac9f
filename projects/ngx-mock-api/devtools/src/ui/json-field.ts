import { reasonOf } from 'ngx-mock-api/internal';
import { button, element } from './dom';

/** A text area for JSON, with a line for what is wrong with it. What was typed always stays. */
export class JsonField {
  readonly input: HTMLTextAreaElement;
  readonly problem = element('p', { class: 'bad', role: 'alert' });
  readonly discard = button('Discard changes', () => this.#discard());
  /** The text as it was given, or last saved. */
  #saved = '';

  constructor(label: string, text: string) {
    const oninput = (): void => void (this.discard.hidden = !this.isUnsaved);
    this.input = element('textarea', { rows: 8, spellcheck: false, 'aria-label': label, oninput });
    this.show(text);
  }

  get isUnsaved(): boolean {
    return this.input.value !== this.#saved;
  }

  show(text: string): void {
    this.input.value = text;
    this.#saved = this.input.value;
    this.discard.hidden = true;
  }

  /** Hands the parsed value to `use`, and shows what that throws. */
  submit(use: (value: unknown) => void): void {
    try {
      use(this.#parsed());
      this.show(this.input.value);
      this.problem.textContent = '';
    } catch (error) {
      this.problem.textContent = reasonOf(error);
    }
    this.input.setAttribute('aria-invalid', `${!!this.problem.textContent}`);
  }

  #discard(): void {
    this.show(this.#saved);
    this.problem.textContent = '';
    this.input.removeAttribute('aria-invalid');
    this.input.focus();
  }

  #parsed(): unknown {
    try {
      return JSON.parse(this.input.value);
    } catch (error) {
      throw new Error(`This is not valid JSON: ${reasonOf(error)}`, { cause: error });
    }
  }
}

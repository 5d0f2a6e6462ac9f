import { reasonOf } from 'ngx-mock-api/internal';
import { element } from './dom';

/** A text area for JSON, with a line for what is wrong with it. What was typed always stays. */
export class JsonField {
  readonly input: HTMLTextAreaElement;
  readonly problem = element('p', { class: 'bad', role: 'alert' });

  constructor(label: string, text: string) {
    this.input = element('textarea', { rows: 8, spellcheck: false, 'aria-label': label });
    this.input.value = text;
  }

  /** Hands the parsed value to `use`, and shows what that throws. */
  submit(use: (value: unknown) => void): void {
    try {
      use(this.#parsed());
      this.problem.textContent = '';
    } catch (error) {
      this.problem.textContent = reasonOf(error);
    }
    this.input.setAttribute('aria-invalid', `${!!this.problem.textContent}`);
  }

  #parsed(): unknown {
    try {
      return JSON.parse(this.input.value);
    } catch (error) {
      throw new Error(`This is not valid JSON: ${reasonOf(error)}`, { cause: error });
    }
  }
}
